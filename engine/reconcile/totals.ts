import type { Bill } from '../billing/bill.ts';
import { halfOf } from '../billing/halves.ts';
import { daysIn } from '../calendar.ts';
import { compareText } from '../collections.ts';
import { Decimal, money, sum } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { regimeOf } from '../regimes/index.ts';

const SALES_QUANTITIES = ['kwh', 'kwhPeak', 'kwhRest', 'kwhValley', 'kwhOffPeak', 'kw', 'kwPeak', 'kwOffPeak'] as const;
const MONEY = ['subtotal', 'total', 'amount'];

/** Three ways to total a month: the fields that name a row, and those that add up. */
export const TOTALS = {
  /** What Panama's six-monthly update takes as actual sales. `kwGeneration` is a Gran Cliente's demand with its uplift. */
  sales: {
    keys: ['category', 'supply', 'capacityFromDistributor'],
    sums: ['bills', ...SALES_QUANTITIES, 'kwGeneration', 'subtotal', 'total'],
  },
  revenue: { keys: ['category', 'charge', 'component', 'code', 'kind', 'unit'], sums: ['quantity', 'amount'] },
  taxes: { keys: ['code', 'label'], sums: ['amount'] },
  /** What stands between the taxes and the total. */
  adjustments: { keys: ['label'], sums: ['amount'] },
} as const;

type Name = keyof typeof TOTALS;
export type TotalsRow = Record<string, string | boolean | undefined>;
export type TotalsRows = Record<Name, TotalsRow[]>;

/** Its size follows the number of categories and charges, not of bills. */
export class Totals {
  readonly #rows = { sales: new Map(), revenue: new Map(), taxes: new Map(), adjustments: new Map() } as Record<
    Name,
    Map<string, { names: TotalsRow; sums: Record<string, Decimal> }>
  >;

  #add(name: Name, row: TotalsRow): void {
    const { keys, sums } = TOTALS[name];
    const key = keys.map((field) => row[field]).join('\n');
    const total = this.#rows[name].get(key) ?? {
      names: Object.fromEntries(keys.map((field) => [field, row[field]])),
      sums: {},
    };
    this.#rows[name].set(key, total);
    for (const field of sums) {
      const value = row[field];
      if (typeof value === 'string') total.sums[field] = total.sums[field]?.plus(value) ?? new Decimal(value);
    }
  }

  addBill(reading: Reading, bill: Bill): void {
    const { category, subtotal, total, lines, taxes, segments, period, kwh, instalment, adjustments, unusedCredit } =
      bill;
    const { supply, capacityFromDistributor } = reading;
    // Each segment repeats the demand, so one segment's lines give it.
    const once = lines.filter(({ unit, segment }) => unit !== 'kW' || (segment ?? 0) === segments.length - 1);
    // A demand is paid for each month, so its total is of monthly maxima.
    const monthly = (kw: string | undefined) => kw && new Decimal(kw).times(period.months).toString();
    const uplift = regimeOf(bill).networkUse?.uplift;
    const generation = once.filter(({ code }) => uplift && code === uplift.code).map(({ quantity }) => quantity);
    const billed = instalment ? halfOf(reading, daysIn(instalment), 'days') : reading;
    const sold = SALES_QUANTITIES.map((field) => [
      field,
      field.startsWith('kwh') ? billed[field] : monthly(billed[field]),
    ]);
    const quantities = { ...Object.fromEntries(sold), kwh };
    const kwGeneration = generation.length > 0 ? monthly(sum(generation).toString()) : undefined;
    this.#add('sales', {
      category,
      supply,
      capacityFromDistributor,
      bills: '1',
      ...quantities,
      kwGeneration,
      subtotal,
      total,
    });
    for (const line of lines) {
      const { charge, component, code, kind, unit, quantity, amount } = line;
      this.#add('revenue', {
        category,
        charge,
        component,
        code,
        kind,
        unit,
        quantity: unit !== 'kW' ? quantity : once.includes(line) ? monthly(quantity) : undefined,
        amount,
      });
    }
    for (const { amount } of adjustments)
      this.#add('adjustments', {
        label: amount.startsWith('-') ? 'Ajustes a favor del cliente' : 'Otros cargos',
        amount,
      });
    if (unusedCredit) this.#add('adjustments', { label: 'Crédito que pasa al saldo', amount: unusedCredit });
    // A surcharge that changed within the period has its dates after a comma.
    for (const { code, label, amount } of taxes)
      this.#add('taxes', { code, label: label.replace(/, \d\d\/.*/, ''), amount });
  }

  merge(rows: TotalsRows): void {
    for (const name of Object.keys(TOTALS) as Name[]) for (const row of rows[name] ?? []) this.#add(name, row);
  }

  get rows(): TotalsRows {
    const listed = (name: Name) =>
      [...this.#rows[name]]
        .sort(([a], [b]) => compareText(a, b))
        .map(([, { names, sums }]) => ({
          ...names,
          ...Object.fromEntries(
            Object.entries(sums).map(([field, value]) => [
              field,
              MONEY.includes(field) ? money(value) : value.toString(),
            ]),
          ),
        }));
    return {
      sales: listed('sales'),
      revenue: listed('revenue'),
      taxes: listed('taxes'),
      adjustments: listed('adjustments'),
    };
  }
}
