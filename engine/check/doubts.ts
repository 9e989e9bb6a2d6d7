import { Decimal, sumAmounts } from '../decimal.ts';
import { spansTwoMonths } from '../reading/reading.ts';
import type { ExtraKind } from '../regimes/labels.ts';
import type { Compared } from './compare.ts';
import type { Discrepancy } from './discrepancy.ts';
import type { QuestionField } from './questions.ts';
/** Which questions could settle the gaps that aren't evidence, the most useful first. */
export function doubtsOn(compared: Compared, open: readonly Discrepancy[]): QuestionField[] {
  if (open.length === 0) return [];
  const { claim, right } = compared;
  const { reading, service, expected } = right;
  const { regime } = service.plan;
  const has = (what: ExtraKind) => claim.extras.some((extra) => extra.what === what);
  const inTotal = open.some(({ part }) => part === 'total');
  const inSums = inTotal || open.some(({ part }) => part === 'subtotal');
  const isLower = sumAmounts(open).lt(0);
  const isHome = service.plan.settings.use === 'home';
  const lacksComma = [claim.total, claim.subtotal].some(
    (amount) => amount?.gt(new Decimal(expected.total).times(50)) && amount.floor().eq(amount),
  );
  const wanted: [QuestionField, unknown][] = [
    ['total', lacksComma && expected.total !== '0.00'],
    ['jurisdiction', inTotal && expected.omitted.some(({ code }) => code === 'taxes')],
    ['previousDate', reading.month],
    ['instalment', regime.billsInHalves && isLower && !reading.instalment && spansTwoMonths(reading)],
    ['category', regime.subsidisesEnrolledHomes && isHome && isLower && !service.plan.settings.subsidyOf],
    ['socialTariff', regime.hasSocialBenefits && isHome && isLower && reading.socialTariff === undefined],
    ['previousBalance', inTotal && !has('balance')],
    ['streetLighting', inTotal && regime.collectsLightingFee && !isLower && !has('lighting')],
    ['interest', inSums && !isLower && !has('interest')],
    ['subtotal', open.some(({ part }) => part === 'subtotal') && !isLower && !claim.total],
    [
      'taxStatus',
      regime.taxesByStatus && !reading.taxStatus && open.some(({ part }) => part === 'taxes' || part === 'total'),
    ],
    ['lines', true],
  ];
  return [...open.flatMap(({ asks }) => asks ?? []), ...wanted.flatMap(([field, applies]) => (applies ? field : []))];
}
