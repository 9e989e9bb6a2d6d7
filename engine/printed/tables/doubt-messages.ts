import type { Message } from '../../message.ts';
import { messages, number, text } from '../../message.ts';

/** Why a document, or a price in it, isn't trusted. */
export const DOUBT = messages('printed-table-doubts', {
  inFile: ({ file, cause }: { file: string; cause: Message }) => ({
    en: text`${file}: ${cause}`,
    es: text`${file}: ${cause}`,
  }),
  inColumn: ({ column, cause }: { column: string; cause: Message }) => ({
    en: text`Column "${column}": ${cause}`,
    es: text`Columna "${column}": ${cause}`,
  }),
  unknownTitle: ({ words }: { words: string }) => ({
    en: text`Its title has words that aren't understood, so its prices may be other customers': "${words}".`,
    es: text`Su título tiene palabras que no se entienden, y sus precios pueden ser de otros clientes: "${words}".`,
  }),
  otherSubsidy: {
    en: 'Its title names a subsidy that no category stands for, such as the social tariff with the SEF, or one without its block of kWh.',
    es: 'Su título nombra un subsidio que ninguna tarifa representa, como la tarifa social con el SEF, o uno sin su bloque de kWh.',
  },
  otherArea: ({ file, found, own }: { file: string; found: string; own: string }) => ({
    en: text`${file} is for the area "${found}", not for "${own}".`,
    es: text`${file} es del área "${found}", no de "${own}".`,
  }),
  otherRegulator: ({
    file,
    found,
    own,
    distributor,
  }: {
    file: string;
    found: string;
    own: string;
    distributor: string;
  }) => ({
    en: text`${file} belongs to the regime ${found}, but ${distributor} to ${own}.`,
    es: text`${file} es del régimen ${found}, pero ${distributor} es de ${own}.`,
  }),
  unknownRegime: ({ file, distributor }: { file: string; distributor: string }) => ({
    en: text`${file} names no regulator, and ${distributor} has no table that says its regime. Import a price sheet first.`,
    es: text`${file} no nombra ningún regulador, y ${distributor} no tiene un cuadro que indique su régimen. Importe antes una planilla de precios.`,
  }),
  referenceTable: ({ file, distributor }: { file: string; distributor: string }) => ({
    en: text`${file} is its area's table of reference. ${distributor} has an annex of its own, whose prices may differ.`,
    es: text`${file} es el cuadro de referencia de su área. ${distributor} tiene un anexo propio, cuyos precios pueden ser otros.`,
  }),
  unnamed: ({ file, distributor }: { file: string; distributor: string }) => ({
    en: text`${file} names no distributor. Check that it is ${distributor}'s.`,
    es: text`${file} no nombra ninguna distribuidora. Verifique que sea de ${distributor}.`,
  }),
  noRowFor: ({ file, distributor, names }: { file: string; distributor: string; names: string }) => ({
    en: text`${file} has no row for ${distributor}, only for ${names}. Give the annex of its area's prices with it.`,
    es: text`${file} no tiene una fila para ${distributor}, solo para ${names}. Agregue el anexo con los precios de su área.`,
  }),
  unheadedColumns: {
    en: "Its numbers don't each stand under one heading that says whose they are.",
    es: 'Sus números no están cada uno bajo un encabezado que diga de quién son.',
  },
  contradiction: { en: 'Its headings contradict each other.', es: 'Sus encabezados se contradicen.' },
  negative: {
    en: "It is a reduction of another price, and the table doesn't say on which kWh.",
    es: 'Es una reducción de otro precio, y el cuadro no dice sobre qué kWh.',
  },
  note: {
    en: 'It is a note, which may qualify the prices. Read it.',
    es: 'Es una nota, que puede condicionar los precios. Léala.',
  },
  subsidisedSurcharge: {
    en: "The annex doesn't say whether its limit of kWh is a block or a bracket.",
    es: 'El anexo no dice si su límite de kWh es un bloque o un escalón.',
  },
  spoiled: ({ category }: { category: string }) => ({
    en: text`${category} is left out, as one of its lines wasn't understood.`,
    es: text`${category} queda afuera, porque una de sus líneas no se entendió.`,
  }),
  bracketMissing: ({ category, above }: { category: string; above: string }) => ({
    en: text`${category} lacks the bracket before the one that begins at ${number(above)} kWh.`,
    es: text`A ${category} le falta el escalón anterior al que empieza en ${number(above)} kWh.`,
  }),
  alreadyPriced: ({ category }: { category: string }) => ({
    en: text`The table already has this charge among the prices of ${category}.`,
    es: text`El cuadro ya tiene este cargo entre los precios de ${category}.`,
  }),
  needsTable: ({ category }: { category: string }) => ({
    en: text`It adds to ${category}, which neither these files nor one known table price for these dates.`,
    es: text`Se suma a ${category}, que no tiene precios para estas fechas ni en estos archivos ni en un único cuadro conocido.`,
  }),
  partOnly: ({ category }: { category: string }) => ({
    en: text`It covers only some of the time bands or contracts of ${category}.`,
    es: text`Cubre solo algunas de las bandas horarias o de las potencias de ${category}.`,
  }),
  moved: ({ price, before, after, table }: { price: Message; before: string; after: string; table: Message }) => ({
    en: text`${price} is ${number(after)}, but was ${number(before)} in ${table}. Check it against the document.`,
    es: text`${price} es ${number(after)}, pero era ${number(before)} en ${table}. Verifíquelo en el documento.`,
  }),
  unconfirmed: {
    en: 'Some prices moved implausibly, so the sheet is marked unconfirmed.',
    es: 'Algunos precios cambiaron de forma inverosímil, así que la planilla queda marcada como unconfirmed.',
  },
  notCompared: ({ distributor }: { distributor: string }) => ({
    en: text`No earlier table of ${distributor} has these prices, so none was held against one.`,
    es: text`Ningún cuadro anterior de ${distributor} tiene estos precios, así que no se comparó ninguno.`,
  }),
});
