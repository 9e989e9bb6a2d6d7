import { compare, contractText } from '../../advice/compare.ts';
import { isHome } from '../../billing/power-factor.ts';
import { billService } from '../../billing/rate.ts';
import { lastOf } from '../../collections.ts';
import { Decimal, money, timesFraction } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { spokenTariff, subsidised } from '../../regimes/profiles/categories.ts';
import { moneyText, numberText } from '../../spanish.ts';
import { nextBracketOf } from '../consumer.ts';
import type { Case } from '../mistakes/mistake.ts';
import { rebill } from '../mistakes/mistake.ts';
import type { CheckResult } from '../schemas.ts';

/** What this customer could change, and what it would have saved on this bill. */

type Advice = CheckResult['advice'];
type Say = (saving: string) => string;

/** A bracket's limit is worth a word within this share of the consumption. */
const NEAR_A_LIMIT = '0.1';

function savingWith(right: Case, changes: Partial<Reading>): Decimal | undefined {
  const other = rebill(right, changes);
  return other && new Decimal(right.expected.total).minus(billService(other.reading, other.service).total);
}

const ifItSaves = ({ expected }: Case, code: Advice[number]['code'], saving: Decimal | undefined, say: Say): Advice =>
  saving?.gt(0) ? [{ code, message: say(moneyText(money(saving), expected)), saving: money(saving) }] : [];

function contracts(right: Case): Advice {
  const { reading, service, expected } = right;
  const { settings, catalog, category } = service.plan;
  if (!settings.choiceGroup && !reading.kwContracted && !reading.kwReserved) return [];
  const comparison = orRefusal(() => compare({ readings: [reading] }, catalog));
  if (comparison instanceof Refusal) return [];
  const own = comparison.options.find((option) => option.category === category);
  const best = comparison.options.find(
    (option) => option.category !== category && (!own || new Decimal(option.total).lt(own.total)),
  );
  const caution = 'Antes de cambiar, haga la cuenta con todo un año.';
  const terms = (option: typeof own) => (option ? contractText(option.contract, expected) : '');
  return [
    ...ifItSaves(
      right,
      'tariff',
      best && new Decimal(best.saving),
      (saving) =>
        `Con la tarifa ${spokenTariff(best?.category ?? '')}${terms(best) && ` y ${terms(best)}`} habría pagado ${saving} menos. ${caution}`,
    ),
    ...ifItSaves(
      right,
      'capacity',
      own && new Decimal(own.saving),
      (saving) =>
        `Con ${terms(own)} habría pagado ${saving} menos. ${caution} Superar la potencia contratada puede tener un recargo.`,
    ),
  ];
}

function benefits(right: Case): Advice {
  const {
    reading,
    service: { plan },
  } = right;
  if (!isHome(reading, plan)) return [];
  const { subsidisesEnrolledHomes, discountsRetirees } = plan.regime;
  const subsidy =
    subsidisesEnrolledHomes && !plan.settings.subsidyOf
      ? savingWith(right, { category: subsidised(plan.category) })
      : undefined;
  const retiree = discountsRetirees && !reading.retiree ? savingWith(right, { retiree: true }) : undefined;
  return [
    ...ifItSaves(
      right,
      'subsidy',
      subsidy,
      (saving) => `Si su hogar reúne los requisitos del subsidio nacional y se inscribe, pagaría ${saving} menos.`,
    ),
    ...ifItSaves(
      right,
      'retiree',
      retiree,
      (saving) => `Si el titular es jubilado o pensionado, puede pedir su descuento: pagaría ${saving} menos.`,
    ),
  ];
}

function brackets(right: Case): Advice {
  const { plan, brackets: own, readKwh } = right.service;
  const all = lastOf(plan.segments).brackets;
  const lower = all[all.indexOf(lastOf(own)) - 1]?.bracket;
  const near = readKwh.times(NEAR_A_LIMIT);
  const limit = lower?.on === 'kwh' ? timesFraction(lower.limit, plan.bracketMonths, 9).floor() : undefined;
  if (limit && readKwh.minus(limit).lte(near)) {
    const less = numberText(readKwh.minus(limit).toString(), plan.table);
    return ifItSaves(
      right,
      'bracket',
      savingWith(right, { kwh: limit.toString() }),
      (saving) => `Con ${less} kWh menos habría quedado en el tramo anterior, y pagado ${saving} menos.`,
    );
  }
  const next = nextBracketOf(right.service);
  if (!next || near.lt(next.kwhLeft)) return [];
  const over = savingWith(right, { kwh: new Decimal(next.limitKwh).floor().plus(1).toString() });
  return ifItSaves(right, 'bracket', over?.negated(), (saving) => `${next.message} Pasarse le costaría ${saving} más.`);
}

/** `right` is at the nearest prices where there is no table. */
export function adviceFor(right: Case | undefined, isPriced: boolean): Advice {
  if (!right || right.service.kwh.isZero()) return [];
  return [...contracts(right), ...benefits(right), ...brackets(right)]
    .sort((a, b) => new Decimal(b.saving ?? 0).cmp(a.saving ?? 0))
    .map((one) =>
      isPriced ? one : { ...one, message: `${one.message} Es un cálculo con los precios más cercanos que tenemos.` },
    );
}
