import type { Message } from '../../engine/message.ts';
import { date, messages, number, plural, text } from '../../engine/message.ts';

/** What the commands on tariff tables say. */
export const TARIFF = messages('cli.tariff', {
  latestTable: {
    en: 'No table covers today. This is the latest.',
    es: 'Ningún cuadro cubre el día de hoy. Este es el más reciente.',
  },
  noDistributor: {
    en: 'Name a distributor, as in: tariff show edenor --date 2018-02-01',
    es: 'Indique una distribuidora, como en: tariff show edenor --date 2018-02-01',
  },
  revisionNeedsDate: { en: '--revision needs --date.', es: '--revision necesita --date.' },
  tablesPublished: ({ published, unchanged }: { published: number; unchanged: number }) => ({
    en: text`${plural(published, 'table')} published, ${number(unchanged)} unchanged.`,
    es: text`${plural(published, 'cuadro publicado', 'cuadros publicados')}, ${number(unchanged)} sin cambios.`,
  }),
  nothingToCompare: {
    en: 'Give one sheet, two sheets, or --distributor with --from and --to.',
    es: 'Indique una planilla, dos planillas, o --distributor con --from y --to.',
  },
  notUnderstood: ({ place, line, reason }: { place: Message; line: string; reason: Message }) => ({
    en: text`Not understood: ${place}: ${line}. ${reason}`,
    es: text`No se entendió: ${place}: ${line}. ${reason}`,
  }),
  warning: ({ warning }: { warning: Message }) => ({ en: text`Warning: ${warning}`, es: text`Aviso: ${warning}` }),
  sheetRead: ({ prices, lines }: { prices: number; lines: number }) => ({
    en: text`${plural(prices, 'price')} in the sheet, ${plural(lines, 'line')} not understood. Nothing was imported.`,
    es: text`${plural(prices, 'precio')} en la planilla, ${plural(lines, 'línea')} sin entender. No se importó nada.`,
  }),
  notSixMonths: ({ files }: { files: number }) => ({
    en: text`Warning: a semester has six months of sales, and --sales gives ${plural(files, 'file')}.`,
    es: text`Aviso: un semestre tiene seis meses de ventas, y --sales da ${plural(files, 'archivo')}.`,
  }),
  otherResults: { en: 'Other results', es: 'Otros resultados' },
  auditHeadings: {
    en: 'Price|Status|Published|Derived|Difference|Allowed',
    es: 'Precio|Estado|Publicado|Calculado|Diferencia|Tolerancia',
  },
  agrees: { en: 'ok', es: 'coincide' },
  differs: { en: 'differs', es: 'difiere' },
  notDerived: { en: 'not-derived', es: 'sin calcular' },
  notPublished: { en: 'not-published', es: 'sin publicar' },
  audited: ({
    table,
    prices,
    within,
    flagged,
  }: {
    table: string;
    prices: number;
    within: number;
    flagged: number;
  }) => ({
    en: text`${table}: ${plural(prices, 'price')}, ${number(within)} within rounding, ${number(flagged)} flagged.`,
    es: text`${table}: ${plural(prices, 'precio')}, ${number(within)} dentro del redondeo, ${plural(flagged, 'observado')}.`,
  }),
  fromRegulator: { en: "from the regulator's own text", es: 'según el texto del propio regulador' },
  fromCopy: { en: "from a third party's copy", es: 'según la copia de un tercero' },
  fromProcedure: { en: "derived by the regulator's procedure", es: 'calculados con el procedimiento del regulador' },
  fromOneSource: { en: 'from one unchecked source', es: 'según una sola fuente, sin verificar' },
  invented: { en: 'invented', es: 'inventados' },
  published: { en: 'published', es: 'publicado' },
  transcribed: { en: 'transcribed', es: 'transcrito' },
  derived: { en: 'derived', es: 'derivado' },
  unconfirmed: { en: 'unconfirmed', es: 'sin confirmar' },
  illustrative: { en: 'illustrative', es: 'ilustrativo' },
  gap: { en: 'gap', es: 'hueco' },
  levy: { en: 'levy', es: 'gravamen' },
  added: { en: 'added', es: 'nuevo' },
  removed: { en: 'removed', es: 'quitado' },
  changed: { en: 'changed', es: 'cambiado' },
  unchanged: { en: 'unchanged', es: 'sin cambios' },
  noTable: { en: 'no table', es: 'sin cuadro' },
  range: ({ from, to }: { from: string; to: string }) => ({
    en: text`${date(from)} to ${date(to)}`,
    es: text`${date(from)} a ${date(to)}`,
  }),
  revision: ({ revision }: { revision: number }) => ({ en: `revision ${revision}`, es: `revisión ${revision}` }),
  reach: ({ to, trust, lacks }: { to: string; trust: Message; lacks: Message | undefined }) => ({
    en: text`prices reach ${date(to)}, ${trust}${lacks}`,
    es: text`los precios llegan hasta el ${date(to)}, ${trust}${lacks}`,
  }),
  lacking: ({ charges }: { charges: string }) => ({ en: `; they lack ${charges}`, es: `; les falta ${charges}` }),
  per: ({ unit }: { unit: Message }) => ({ en: text`per ${unit}`, es: text`por ${unit}` }),
  aBill: { en: 'bill', es: 'factura' },
  aMonth: { en: 'month', es: 'mes' },
  tableHeadings: { en: 'Category|Bracket|Charge|Code|Up to|Rate', es: 'Tarifa|Tramo|Cargo|Código|Hasta|Precio' },
  diffHeadings: { en: 'Price|Before|After|Change', es: 'Precio|Antes|Después|Cambio' },
  firstTable: ({ prices }: { prices: number }) => ({
    en: text`The first of its kind, with ${plural(prices, 'price')}.`,
    es: text`Es el primero de su clase, con ${plural(prices, 'precio')}.`,
  }),
  changes: ({ count, table }: { count: number; table: string }) => ({
    en: text`${plural(count, 'change')} from ${table}`,
    es: text`${plural(count, 'cambio')} respecto de ${table}`,
  }),
  tableWarning: ({ table, warning }: { table: string; warning: Message }) => ({
    en: text`Warning, ${table}: ${warning}`,
    es: text`Aviso, ${table}: ${warning}`,
  }),
});
