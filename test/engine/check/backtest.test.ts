import { Decimal } from 'decimal.js';
import { expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { addMonths, monthRange } from '../../../engine/calendar.ts';
import { check } from '../../../engine/check/check.ts';
import { Memo } from '../../../engine/collections.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { Catalog } from '../../../engine/tariff/catalog.ts';
import { shipped } from '../../support/tables.ts';

const HOMES = ['T1-R', 'T1-R-SUB', 'BTS'];
const MONTHS = Array.from({ length: 48 }, (_, index) => addMonths('2023-01', index));
const PLACES = { enre: 'caba', 'buenos-aires': 'buenos-aires' };

/** The shipped tables as they stood at the end of a day. */
const catalogs = new Memo(1000);
const knownOn = (distributor, day) =>
  catalogs.get(
    distributor + day,
    () =>
      new Catalog(
        shipped.revisions
          .filter((table) => table.distributor === distributor && (table.levy || table.validFrom <= day))
          .map((table) => (table.levy || table.validTo <= day ? table : { ...table, validTo: day })),
      ),
  );

function* rightBills() {
  for (const distributor of shipped.distributors) {
    const [{ regime, provenance }] = shipped.priceTables(distributor);
    if (provenance === 'illustrative') continue;
    for (const month of MONTHS)
      for (const category of HOMES)
        for (const kwh of [120, 320, 650]) {
          const reading = { distributor, category, month, kwh, jurisdiction: PLACES[regime] };
          const bill = orRefusal(() => quote(reading, shipped));
          if (!(bill instanceof Refusal)) yield { reading, total: bill.total };
        }
  }
}

const RIGHT_BILLS = [...rightBills()];

function backtest(monthsOn) {
  const score = { bills: 0, estimated: 0, within: 0, caught: 0, widest: new Decimal(1) };
  for (const { reading, total } of RIGHT_BILLS) {
    const lastMonth = addMonths(reading.month, -monthsOn);
    const catalog = knownOn(reading.distributor, monthRange(lastMonth).to);
    if (orRefusal(() => quote({ ...reading, month: lastMonth }, catalog)) instanceof Refusal) continue;
    score.bills++;
    const { estimate, verdict } = check({ reading, billed: { total } }, catalog);
    expect(verdict).toBe('unverifiable');
    if (!estimate) continue;
    score.estimated++;
    score.within += estimate.position === 'within';
    score.caught += new Decimal(total).times(1.5).gt(estimate.high);
    score.widest = Decimal.max(score.widest, new Decimal(estimate.high).div(estimate.low));
  }
  const percent = (count) => `${((100 * count) / score.estimated).toFixed(1)}%`;
  const text = `${score.estimated} of ${score.bills} estimated, ${percent(score.within)} within, ${percent(score.caught)} caught at 1.5 times, widest ${score.widest.toFixed(2)}`;
  return { ...score, text };
}

test('one month on, the range holds right totals, is narrow, and leaves out totals half as high again', async ({
  annotate,
}) => {
  const { bills, estimated, within, caught, widest, text } = backtest(1);
  await annotate(text);
  expect(estimated).toBe(bills);
  expect(bills).toBeGreaterThan(400);
  expect(within / bills, text).toBeGreaterThanOrEqual(0.85);
  expect(caught / bills, text).toBeGreaterThanOrEqual(0.95);
  expect(widest.toNumber(), text).toBeLessThanOrEqual(1.35);
});

test.for([3, 6])('%i months on, the wider range still holds most right totals', async (months, { annotate }) => {
  const { estimated, within, text } = backtest(months);
  await annotate(text);
  expect(within / estimated, text).toBeGreaterThanOrEqual(0.75);
});
