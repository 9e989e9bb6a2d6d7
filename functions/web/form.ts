import type { DateRange } from '../../engine/calendar.ts';
import { addDays } from '../../engine/calendar.ts';
import { unique } from '../../engine/collections.ts';
import type { Coverage } from '../../engine/regimes/coverage.ts';
import { subsidised, traitsOf, unsubsidised } from '../../engine/regimes/profiles/categories.ts';
import { EXAMPLE } from '../../engine/regimes/profiles/example.ts';
import { LIKELIEST_REGIME, profileOf } from '../../engine/regimes/profiles/index.ts';
import { rangeText } from '../../engine/spanish.ts';
import { control, textIn } from './controls.ts';
import { byId } from './dom.ts';
import { FIELDS, type FieldName, tariffName } from './fields.ts';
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
  const profile = profileOf(distributor);
  const mayOnlyUseNetwork = profile.hasNetworkUsers && components && !home;
  const hasSubsidy = subsidised(category) in distributor.categories;
  return {
    distributor,
    supply: [
      'distributor',
      ...when(distributor.distributor === UNLISTED, 'regime'),
      'category',
      ...when(hasSubsidy, 'subsidy'),
      ...when(distributor.jurisdictions.length > 0, 'jurisdiction'),
      ...when(profile.taxesByStatus, 'taxStatus'),
      ...when(profile.discountsRetirees && home, 'retiree'),
      ...when(mayOnlyUseNetwork, 'supply'),
      ...when(mayOnlyUseNetwork && answers.supply?.startsWith('large'), 'capacityFromDistributor'),
    ],
    consumption: [
      'periodKind',
      ...(answers.periodKind === 'month' ? when(true, 'month') : when(true, 'previousDate', 'currentDate')),
      ...when(!fields.some((field) => field.startsWith('kwh')), 'kwh'),
      ...(Object.keys(FIELDS) as FieldName[]).filter((name) => fields.includes(name)),
    ],
    amounts: ['subtotal', 'total'],
    optional: [
      ...when(profile.billsInHalves && answers.periodKind !== 'month', 'instalment'),
      ...when(profile.hasSocialBenefits && home, 'socialTariff'),
      ...when(profile.hasSocialBenefits && !home, 'club'),
      ...when(profile.taxesByStatus && !home, 'ivaPerception'),
      ...when(fields.includes('kwh'), 'previousRead', 'currentRead', 'multiplier'),
      ...when(!home, 'kvarh'),
      ...when(profile.creditsInjection, 'kwhInjected'),
      ...when(profile.hasNetworkUsers && fields.some((field) => /^kw(Peak)?$/.test(field)), 'kwReserved'),
      ...when(profile.consumerLaw, 'kwhLastYear', 'kwhTwoYearsAgo'),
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
  const listed =
    distributors.find((one) => one.distributor === (answers.distributor ?? EXAMPLE.distributor)) ?? distributors[0];
  const distributor = answers.distributor === UNLISTED ? unlisted(covered, answers.regime) : (listed as Coverage);
  const profile = profileOf(distributor);
  const priced = Object.keys(distributor.categories)
    .filter((name) => !traitsOf(name).isPrepaid)
    .sort((a, b) => Number(distributor.categories[b]?.home) - Number(distributor.categories[a]?.home));
  // A tariff that we have no prices for is still offered: checking it as another would accuse a right bill.
  const isOfRegime = answers.category && profile.categories.pattern.test(answers.category);
  const usual = [profile.categories.home, profile.categories.business];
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
    category: categories.map((name) => [name, tariffName(name, profile)]),
    jurisdiction: [
      ...(distributor.jurisdictions.length > 1 ? [['', 'Elija un lugar'] as [string, string]] : []),
      ...distributor.jurisdictions.map((name): [string, string] => [name, profile.places[name]?.label ?? name]),
    ],
  };
  const subsidy = traitsOf(category).isSubsidised ? 'yes' : answers.subsidy === 'no' ? 'no' : '';
  const values = {
    ...answers,
    distributor: distributor.distributor,
    regime: answers.regime ?? LIKELIEST_REGIME,
    category,
    subsidy,
  };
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
  const full = unsubsidised(answers.category ?? '');
  return { ...answers, subsidy, category: subsidy === 'yes' ? subsidised(full) : full };
}
