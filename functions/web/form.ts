import type { Coverage } from '../../engine/regimes/coverage.ts';
import { subsidised, traitsOf } from '../../engine/regimes/profiles/categories.ts';
import { profileOf } from '../../engine/regimes/profiles/index.ts';
import { control, textIn } from './controls.ts';
import { areaOptions, distributorOptions, UNLISTED, unlisted } from './distributors.ts';
import { byId } from './dom.ts';
import { FIELDS, type FieldName } from './fields.ts';
import { coverageText, offeredAs, tariffOptions } from './tariffs.ts';

export type Answers = Partial<Record<FieldName, string>>;

const PARTS = ['basic', 'supply', 'itemised', 'optional'] as const;

/** The questions for what is known so far, by the part of the form that holds them. */
export interface Questions {
  distributor: Coverage | undefined;
  /** With its subsidy. Empty until it is chosen. */
  category: string;
  parts: Record<(typeof PARTS)[number], FieldName[]>;
  required: FieldName[];
}

const when = (condition: unknown, ...names: FieldName[]) => (condition ? names : []);

function questionsFor(distributor: Coverage | undefined, answers: Answers): Questions {
  const { category: tariff = '', subsidy, periodKind, supply } = answers;
  const profile = distributor && profileOf(distributor);
  const isUsualHome = tariff === profile?.categories.home;
  const hasSubsidy =
    subsidised(tariff) in (distributor?.categories ?? {}) ||
    (isUsualHome && profile.subsidisesEnrolledHomes && subsidy === 'yes');
  const category = hasSubsidy && subsidy === 'yes' ? subsidised(tariff) : tariff;
  const { fields = [], home = isUsualHome } = distributor?.categories[category] ?? {};
  const isBusiness = tariff && !home;
  const mayOnlyUseNetwork = profile?.hasNetworkUsers && isBusiness;
  const hasBands = fields.includes('kwhPeak');
  const first: FieldName[] = [
    'distributor',
    ...when(answers.distributor === UNLISTED, 'area'),
    ...(periodKind === 'month' ? when(true, 'month') : when(true, 'previousDate', 'currentDate')),
    ...when(!hasBands, 'kwh'),
  ];
  const quantities = (Object.keys(FIELDS) as FieldName[]).filter((name) => name !== 'kwh' && fields.includes(name));
  const capacity = when(mayOnlyUseNetwork && supply?.startsWith('large'), 'capacityFromDistributor');
  return {
    distributor,
    category,
    required: [...first, 'category', ...quantities, ...capacity],
    parts: {
      basic: [...first, 'total'],
      supply: [
        ...when(distributor, 'category'),
        ...when(hasSubsidy, 'subsidy'),
        ...when(distributor && distributor.jurisdictions.length > 1, 'jurisdiction'),
        ...when(profile?.taxesByStatus && isBusiness, 'taxStatus'),
        ...when(profile?.discountsRetirees && home, 'retiree'),
        ...when(mayOnlyUseNetwork, 'supply'),
        ...capacity,
        ...quantities,
      ],
      itemised: ['subtotal'],
      optional: [
        'periodKind',
        ...when(profile?.taxesByStatus && !isBusiness, 'taxStatus'),
        ...when(profile?.billsInHalves && periodKind !== 'month', 'instalment'),
        ...when(profile?.hasSocialBenefits && home, 'socialTariff'),
        ...when(profile?.hasSocialBenefits && isBusiness, 'club'),
        ...when(profile?.taxesByStatus && isBusiness, 'ivaPerception'),
        'readingType',
        ...when(!hasBands, 'previousRead', 'currentRead', 'multiplier'),
        ...when(isBusiness, 'kvarh'),
        ...when(distributor, 'kwhInjected'),
        ...when(mayOnlyUseNetwork, 'kwReserved'),
        ...when(profile?.consumerLaw, 'kwhLastYear', 'kwhTwoYearsAgo'),
      ],
    },
  };
}

export const currentAnswers = (): Answers =>
  Object.fromEntries(Object.keys(FIELDS).flatMap((name) => (byId(name) ? [[name, textIn(name)]] : [])));

const choose = (options: [string, string][]) => Object.fromEntries([['', 'Elija…'], ...options]);

/** Shows only what the chosen tariff needs, keeping what was typed. Nothing is chosen for the person. */
export function drawForm(covered: readonly Coverage[], answers: Answers): Questions {
  const distributor =
    answers.distributor === UNLISTED
      ? unlisted(answers.area)
      : covered.find((one) => one.distributor === answers.distributor);
  const { category: given = '' } = answers;
  const tariffs = distributor ? tariffOptions(distributor, given) : [];
  const places = distributor ? profileOf(distributor).places : {};
  const options: Partial<Record<FieldName, Record<string, string>>> = {
    distributor: choose(distributorOptions(covered)),
    area: choose(areaOptions()),
    category: choose(tariffs),
    jurisdiction: choose((distributor?.jurisdictions ?? []).map((name) => [name, places[name]?.label ?? name])),
  };
  const values: Answers = {
    ...answers,
    category: tariffs.find(([name]) => name === offeredAs(given))?.[0] ?? '',
    ...(traitsOf(given).isSubsidised && { subsidy: 'yes' }),
  };
  const questions = questionsFor(distributor, values);
  for (const part of PARTS) {
    const controls = questions.parts[part].map((name) =>
      control(name, { ...FIELDS[name], ...(options[name] && { options: options[name] }) }, values[name]),
    );
    byId(`${part}-fields`).replaceChildren(...controls);
  }
  byId('supply-part').hidden = !distributor;
  byId('coverage').textContent = distributor && questions.category ? coverageText(distributor, questions.category) : '';
  return questions;
}
