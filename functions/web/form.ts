import type { DateRange } from '../../engine/calendar.ts';
import { addDays } from '../../engine/calendar.ts';
import { unique } from '../../engine/collections.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import { rangeText } from '../../engine/spanish.ts';
import { control, textIn } from './controls.ts';
import { byId } from './dom.ts';
import { FIELDS, type FieldName, PLACES, tariffName } from './fields.ts';
import { UNLISTED, unlisted } from './unlisted.ts';

export type Answers = Partial<Record<FieldName, string>>;

/** The questions for one tariff, by the part of the form that holds them. */
export interface Questions {
  distributor: Coverage;
  supply: FieldName[];
  consumption: FieldName[];
  amounts: FieldName[];
  optional: FieldName[];
}

const isInvented = ({ tables }: Coverage) => tables.every(({ provenance }) => provenance === 'illustrative');
const when = (condition: unknown, ...names: FieldName[]) => (condition ? names : []);

function questionsFor(distributor: Coverage, category: string, answers: Answers): Questions {
  const { fields = [], home, components } = distributor.categories[category] ?? {};
  const isPanama = distributor.regime === 'panama';
  const hasSubsidy = `${category.replace(/-SUB$/, '')}-SUB` in distributor.categories;
  return {
    distributor,
    supply: [
      'distributor',
      ...when(distributor.distributor === UNLISTED, 'regime'),
      'category',
      ...when(hasSubsidy, 'subsidy'),
      ...when(!isPanama, 'jurisdiction', 'taxStatus'),
      ...when(isPanama && home, 'retiree'),
      ...when(isPanama && components && !home, 'supply'),
      ...when(isPanama && components && !home && answers.supply?.startsWith('large'), 'capacityFromDistributor'),
    ],
    consumption: [
      'periodKind',
      ...(answers.periodKind === 'month' ? when(true, 'month') : when(true, 'previousDate', 'currentDate')),
      ...when(!fields.some((field) => field.startsWith('kwh')), 'kwh'),
      ...(Object.keys(FIELDS) as FieldName[]).filter((name) => fields.includes(name)),
    ],
    amounts: ['subtotal', 'total'],
    optional: [
      ...when(!isPanama && answers.periodKind !== 'month', 'instalment'),
      ...when(!isPanama && home, 'socialTariff'),
      ...when(!isPanama && !home, 'club', 'ivaPerception'),
      ...when(fields.includes('kwh'), 'previousRead', 'currentRead', 'multiplier'),
      ...when(!home, 'kvarh'),
      ...when(!isPanama, 'kwhInjected'),
      ...when(isPanama && fields.some((field) => /^kw(Peak)?$/.test(field)), 'kwReserved'),
      ...when(!isPanama, 'kwhLastYear', 'kwhTwoYearsAgo'),
    ],
  };
}

const TRUST: Record<Coverage['reach']['provenance'], string> = {
  published: 'Los últimos vienen del texto del regulador.',
  transcribed: 'Los últimos vienen de una copia del cuadro oficial.',
  derived: 'Los últimos fueron calculados, no publicados.',
  unconfirmed: 'Los últimos están sin confirmar: no alcanzan para reclamar.',
  illustrative: 'Son precios inventados.',
};

function coverageText({ tables }: Coverage, category: string): string {
  const own = tables.filter(({ categories }) => categories.includes(category));
  const latest = own.at(-1);
  if (!latest)
    return 'No tenemos estos precios. Copie los conceptos con su cantidad y su precio, y revisamos las cuentas.';
  const ranges: DateRange[] = [];
  for (const { from, to } of own) {
    const last = ranges.at(-1);
    if (last && addDays(last.to, 1) === from) last.to = to;
    else ranges.push({ from, to });
  }
  const lacks = latest.lacks.length > 0 ? ` Puede faltarles el cargo ${latest.lacks.join(', ')}.` : '';
  return `Tenemos los precios de esta tarifa ${ranges.map(({ from, to }) => `del ${rangeText(from, to)}`).join('; ')}. ${TRUST[latest.provenance]}${lacks} Para otras fechas solo revisamos las cuentas.`;
}

export const currentAnswers = (): Answers =>
  Object.fromEntries(Object.keys(FIELDS).flatMap((name) => (byId(name) ? [[name, textIn(name)]] : [])));

/** Shows only what the chosen tariff needs, keeping what was typed. */
export function drawForm(covered: readonly Coverage[], answers: Answers): Questions {
  const distributors = covered.toSorted((a, b) => Number(isInvented(a)) - Number(isInvented(b)));
  const listed = distributors.find((one) => one.distributor === (answers.distributor ?? 'edenor')) ?? distributors[0];
  const distributor = answers.distributor === UNLISTED ? unlisted(covered, answers.regime) : (listed as Coverage);
  const priced = Object.keys(distributor.categories)
    .filter((name) => !name.includes('-PREPAGO'))
    .sort((a, b) => Number(distributor.categories[b]?.home) - Number(distributor.categories[a]?.home));
  // A tariff that we have no prices for is still offered: checking it as another would accuse a right bill.
  const isOfRegime = answers.category && answers.category.startsWith('T') !== (distributor.regime === 'panama');
  const usual = distributor.regime === 'panama' ? ['BTS', 'BTD'] : ['T1-R', 'T1-G'];
  const categories = unique([...priced, ...usual, ...(isOfRegime ? [answers.category ?? ''] : [])]);
  const category = categories.find((name) => name === answers.category) ?? categories[0] ?? '';
  const options: Partial<Record<FieldName, [string, string][]>> = {
    distributor: [
      ...distributors.map((one): [string, string] => [
        one.distributor,
        `${one.distributor.toUpperCase()}${isInvented(one) ? ' (precios inventados)' : ''}`,
      ]),
      [UNLISTED, 'La mía no está en la lista'],
    ],
    category: categories.map((name) => [name, tariffName(name)]),
    jurisdiction: [
      ...(distributor.jurisdictions.length > 1 ? [['', 'Elija un lugar'] as [string, string]] : []),
      ...distributor.jurisdictions.map((name): [string, string] => [name, PLACES[name] ?? name]),
    ],
  };
  const subsidy = category.endsWith('-SUB') ? 'yes' : answers.subsidy === 'no' ? 'no' : '';
  const values = { ...answers, distributor: distributor.distributor, category, subsidy };
  const questions = questionsFor(distributor, category, answers);
  for (const part of ['supply', 'consumption', 'amounts', 'optional'] as const) {
    const controls = questions[part].map((name) =>
      control(
        name,
        { ...FIELDS[name], ...(options[name] && { options: Object.fromEntries(options[name]) }) },
        values[name],
      ),
    );
    byId(`${part}-fields`).replaceChildren(...controls);
  }
  byId('coverage').textContent = coverageText(distributor, category);
  return questions;
}

/** The subsidy is asked in a bill's words, and answered by choosing the category. */
export function withSubsidy(answers: Answers, subsidy = answers.subsidy): Answers {
  const full = answers.category?.replace(/-(SUB|N\d)$/, '');
  return { ...answers, subsidy, category: subsidy === 'yes' ? `${full}-SUB` : full };
}
