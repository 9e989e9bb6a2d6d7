import { withoutUndefined } from '../collections.ts';
import { Decimal, type Wide } from '../decimal.ts';
import type { Message } from '../message.ts';
import { Refusal } from '../refusal.ts';
import { familyOf, mayBeNegative } from '../tariff/charges.ts';
import { tablesFromSheet } from '../tariff/sheet.ts';
import { type PriceRow, rowTitle, type TableHead, type TariffTable } from '../tariff/table.ts';
import { SAY } from './messages.ts';
import { type ExplainedStep, explainStep, type Step } from './worksheet.ts';

export interface DerivedPrice {
  row: PriceRow;
  /** Per kW or kWh, before rounding. */
  exact: Wide;
  explain(): ExplainedStep[];
}

/** A procedure gives messages for `Words`, which are then said. */
export interface Derivation<Words = string> {
  table: TariffTable;
  prices: DerivedPrice[];
  /** Results that aren't prices, such as λ or the allowed revenue. */
  figures: ExplainedStep[];
  warnings: Words[];
}

export type Place = Omit<PriceRow, 'rate'>;

export interface Printing {
  /** The regulation's name, which each price cites with its clause. */
  source: string;
  kwhDecimals: number;
}

/** Collects a procedure's prices, rounding each once, into a validated table. */
export class TableDraft {
  readonly warnings: Message[] = [];
  readonly #prices: DerivedPrice[] = [];
  readonly #others: PriceRow[] = [];
  readonly #figures: Step[] = [];
  readonly #printing: Printing;

  constructor(printing: Printing) {
    this.#printing = printing;
  }

  price(place: Place, step: Step, base?: Step): void {
    const { source, kwhDecimals } = this.#printing;
    const perThousand = place.per?.startsWith('MW');
    const decimals = place.per === 'MW' ? 0 : familyOf(place.charge) === 'energy' && !perThousand ? kwhDecimals : 2;
    const printed = (value: Wide) => new Decimal(value.times(perThousand ? 1000 : 1)).toFixed(decimals);
    const row: PriceRow = {
      code: step.symbol,
      source: `${source}${step.clause}`,
      ...place,
      rate: printed(step.value),
      baseRate: base && printed(base.value),
    };
    if (row.rate?.startsWith('-') && !mayBeNegative(row))
      throw new Refusal('invalid-input', SAY.negativePrice({ price: rowTitle(row), rate: row.rate }));
    this.#prices.push({ row, exact: step.value, explain: () => explainStep(step) });
  }

  /** A row that no formula gives. */
  keep(row: PriceRow): void {
    this.#others.push(row);
  }

  /** The derived prices so far, as they will be published. */
  get rows(): PriceRow[] {
    return this.#prices.map(({ row }) => row);
  }

  figure(...steps: Step[]): void {
    this.#figures.push(...steps);
  }

  finish({ distributor, regime, currency, validFrom, validTo, provenance }: TableHead): Derivation<Message> {
    if (validTo < validFrom) throw new Refusal('invalid-input', SAY.endsBeforeStart(), 'validTo');
    const head = { distributor, regime, currency, validFrom, validTo, provenance };
    const [table] = tablesFromSheet(
      [...this.rows, ...this.#others].map((row) => ({ ...head, ...withoutUndefined(row) })),
    );
    const figures = this.#figures.flatMap((step) => explainStep(step).slice(0, 1));
    return { table: table as TariffTable, prices: this.#prices, figures, warnings: this.warnings };
  }
}

/** What a set of price indices does to a set of inputs. */
export interface Indexation<Inputs = TableHead, Words = string> {
  fired: boolean;
  /** What the regulation says follows. */
  outcome: Words;
  steps: ExplainedStep[];
  next: Inputs;
}

const INDEXED_DECIMALS = 6;

export function scaled<T extends Readonly<Record<string, string | undefined>>>(
  values: T,
  factor: Wide,
  applies = (_: string) => true,
): T {
  const entries = Object.entries(values).map(([name, value]) => [
    name,
    value && applies(name) ? factor.times(value).toDecimalPlaces(INDEXED_DECIMALS).toString() : value,
  ]);
  return Object.fromEntries(entries);
}
