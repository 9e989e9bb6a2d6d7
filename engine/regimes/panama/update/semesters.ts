import { Decimal, sum } from '../../../decimal.ts';
import type { TableDraft } from '../../../procedure/derivation.ts';
import { sumOf, type Worksheet } from '../../../procedure/worksheet.ts';
import type { UpdateInputs } from './inputs.ts';
import { SAY } from './messages.ts';

/** What an update's inputs say of semesters p and p-2. */

type Semester = UpdateInputs['forecast'];

/** Article 106: what a customer injects beyond this share isn't a cost of purchase. */
const CREDITED_SHARE = '0.25';
/** Sales outside this share of purchases can't be of the same months. */
const LIKELY_SOLD = { least: '0.6', most: '1.05' };

function giveSemester(sheet: Worksheet, table: TableDraft, path: string, suffix: string, semester: Semester): void {
  const { sales, costs, kwhLighting, kwhPurchased, selfGeneration: { price = '0', customers = [] } = {} } = semester;
  const kwhRegulated = sum(sales.filter(({ supply }) => supply === 'regulated').map(({ kwh }) => kwh));
  const kwhInjected = sum(customers.map((one) => one.kwhInjected));
  const kwhCredited = sum(
    customers.map((one) => Decimal.min(one.kwhInjected, new Decimal(one.kwhConsumed).times(CREDITED_SHARE))),
  );
  const totals = Object.entries({
    kwhLighting,
    kwhPurchased,
    kwhRegulated,
    kwhInjected,
    kwhCredited,
    creditPrice: price,
  });
  sheet
    .given(`${path}.costs`, costs, (name) => `${name}_${suffix}`)
    .given(
      path,
      Object.fromEntries(totals.map(([name, value]) => [name, String(value)])),
      (name) => `${name}_${suffix}`,
    );

  const [sold, bought] = [kwhRegulated.plus(kwhLighting), kwhInjected.plus(kwhPurchased)];
  if (sold.lt(bought.times(LIKELY_SOLD.least)) || sold.gt(bought.times(LIKELY_SOLD.most)))
    table.warnings.push(SAY.unlikeSemester({ path, sold: String(sold), bought: String(bought) }));
}

export function giveSemesters(sheet: Worksheet, table: TableDraft, { forecast, actual }: UpdateInputs): void {
  giveSemester(sheet, table, 'forecast', 'p', forecast);
  sheet.given('actual', { fuelRevenue: actual?.fuelRevenue ?? '0' });
  if (!actual) return;
  giveSemester(sheet, table, 'actual', 'p2', actual);
  const { AM = [], rate = '0', lagMonths = '0' } = actual.interest ?? {};
  sheet.given('actual.interest', { rate, lagMonths });
  sheet.given('actual.interest.AM', Object.fromEntries(AM.entries()), (index) => `AM${Number(index) + 1}`);
  sheet.define('106 b', `Int_p2 = (${sumOf(AM.map((_, index) => `AM${index + 1}`))}) * rate * lagMonths / 12`);
}

/** The mean cost of a kWh bought in a semester. */
export function meanCost(suffix: string, { selfGeneration }: Semester): string {
  const formula = selfGeneration
    ? '(power_# + energy_# + market_# + kwhCredited_# * creditPrice_#) / (kwhPurchased_# + kwhInjected_#)'
    : '(power_# + energy_# + market_#) / kwhPurchased_#';
  return formula.replaceAll('#', suffix);
}
