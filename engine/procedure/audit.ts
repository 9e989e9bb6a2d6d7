import { Decimal, type Wide } from '../decimal.ts';
import type { Reader } from '../message.ts';
import { say } from '../message.ts';
import { Refusal } from '../refusal.ts';
import { profileOf } from '../regimes/profiles/index.ts';
import { familyOf, isPeriodic } from '../tariff/charges.ts';
import { pairRows } from '../tariff/diff.ts';
import { type PriceRow, rowName, rowTitle, type TariffTable, unitRate } from '../tariff/table.ts';
import type { Derivation } from './derivation.ts';
import { SAY } from './messages.ts';

export interface AuditedPrice {
  price: string;
  status: 'ok' | 'differs' | 'not-derived' | 'not-published';
  /** Per kW or kWh, however it was printed. */
  published?: string | undefined;
  derived?: string | undefined;
  difference?: string;
  tolerance?: string;
}

/** One last place, for any price but a kWh's. */
const OTHER_TOLERANCE = '0.01';

const shown = (value: Decimal | Wide | undefined) => value?.toDecimalPlaces(7).toString();

/** Compares a published table with the derived one before rounding, price by price. Fees count only if both have them. */
export function audit(
  published: TariffTable,
  { table, prices }: Derivation,
  { locale }: { locale?: Reader | undefined } = {},
): AuditedPrice[] {
  if (published.regime !== table.regime || published.currency !== table.currency) {
    throw new Refusal(
      'invalid-input',
      SAY.otherRegime({
        regime: published.regime,
        currency: published.currency,
        inputsRegime: table.regime,
        inputsCurrency: table.currency,
      }),
      'regime',
    );
  }
  const exact = new Map(prices.map((price) => [price.row, price.exact]));
  const fees = table.rows.filter(({ charge }) => charge === 'fee');
  const derivedNames = new Set(prices.map(({ row }) => rowName(row)));
  const derivedRows = [
    ...exact.keys(),
    ...fees,
    ...table.rows.filter((row) => isPeriodic(row.charge) && !derivedNames.has(rowName(row))),
  ];
  const publishedRows = published.rows.filter(({ charge }) => isPeriodic(charge) || charge === 'fee');
  return pairRows(derivedRows, publishedRows).flatMap(([ours, theirs]): AuditedPrice[] => {
    const row = (theirs ?? ours) as PriceRow;
    const [derived, printed] = [ours && (exact.get(ours) ?? unitRate(ours)), theirs && unitRate(theirs)];
    const about = { price: say(rowTitle(row), locale), published: shown(printed), derived: shown(derived) };
    if (!derived || !printed)
      return row.charge === 'fee' ? [] : [{ ...about, status: derived ? 'not-published' : 'not-derived' }];
    const tolerance = familyOf(row.charge) === 'energy' ? profileOf(table).kwhTolerance : OTHER_TOLERANCE;
    const difference = new Decimal(printed).minus(derived);
    return [
      {
        ...about,
        status: difference.abs().lte(tolerance) ? 'ok' : 'differs',
        difference: shown(difference),
        tolerance,
      },
    ];
  });
}
