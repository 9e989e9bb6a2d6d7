import type { BadRow, Value } from '../../engine/intervals/series.ts';
import type { Stamped } from '../../engine/intervals/stamps.ts';
import { decimalOf } from '../../engine/intervals/tally.ts';
import { LIMITS } from '../../engine/limits.ts';
import { orRefusal, Refusal } from '../../engine/refusal.ts';
import { squeeze } from './columns.ts';
import { INTERVAL } from './interval-messages.ts';
import type { Fields } from './read-options.ts';
import { describedBy, type Quantity, withQuality } from './row-quantity.ts';
import { scaled } from './row-reader.ts';
import { type Clock, type RowStamp, stampOf } from './row-stamp.ts';

/** What the header and the user say of every row. */
export interface RowRules {
  fields: readonly Quantity[];
  hasStamps: boolean;
  clocks: ReadonlyMap<string, Clock>;
  /** The fields in Wh, where a row has no unit of its own. */
  inWh: readonly Quantity[];
  channels: ReadonlyMap<string, Quantity | 'ignore'>;
}

function listIn<T>(lists: Map<Quantity, T[]>, quantity: Quantity): T[] {
  const list = lists.get(quantity) ?? [];
  lists.set(quantity, list);
  return list;
}

function valueIn(record: Fields, field: Quantity, scale: string | undefined, row: number): Value {
  if ('multiplier' in record && record.multiplier === undefined)
    return { problem: INTERVAL.valueLacksMultiplier({ row }) };
  const cell =
    typeof record[field] === 'number' && (scale ?? record.multiplier) ? String(record[field]) : record[field];
  return (scaled(scaled(cell, scale), record.multiplier?.toString()) ?? {
    problem: INTERVAL.valueEmpty({ row }),
  }) as Value;
}

/** One meter's values, by what they are. */
export class Meter {
  readonly stamped = new Map<Quantity, Stamped[]>();
  /** Of a file with no stamps, by row, so that an empty line is a gap. */
  readonly bare = new Map<Quantity, Value[]>();
  readonly badRows: BadRow[] = [];
  /** Why the first bad row is so. It is the answer if no row is good. */
  firstRefusal: Refusal | undefined;
  readonly #firstRow: number;
  readonly #sums = new Map<string, { entry: Stamped; channels: string[] }>();
  #last: RowStamp | undefined;
  /** Bad rows with no date, which lie between the last good row and the next. */
  #undated: BadRow[] = [];

  constructor(firstRow: number) {
    this.#firstRow = firstRow;
  }

  add(record: Fields, row: number, { fields, hasStamps, clocks, inWh, channels }: RowRules): void {
    const channel = channels.size > 0 ? squeeze(String(record.channel ?? '')) : '';
    const stated = channels.get(channel);
    if (stated === 'ignore') return;
    const stamp = stampOf(record, clocks);
    if (stamp && 'refusal' in stamp) {
      this.#spoil(row, stamp.refusal, stamp.local);
      return;
    }
    const noTime = () => new Refusal('missing-field', INTERVAL.noTime(), 'time');
    if (!stamp && (hasStamps || this.stamped.size > 0)) {
      this.#spoil(row, noTime());
      return;
    }
    if ((stamp && this.bare.size > 0) || row - this.#firstRow > 2 * LIMITS.intervalRows) throw noTime();
    if (stamp) this.#reach(stamp);
    for (const field of fields) {
      const isDescribed = field === fields[0] && (record.unit ?? record.channel) !== undefined;
      const described = isDescribed
        ? orRefusal(() => describedBy(record, field, stated))
        : { quantity: field, scale: undefined };
      if (described instanceof Refusal) {
        if (!stamp || described.code === 'unclear-column') throw described;
        this.#spoil(row, described, stamp.local, stamp.offset);
        continue;
      }
      const { quantity, scale = inWh.includes(field) ? '0.001' : undefined } = described;
      const value = valueIn(record, field, scale, row);
      if (!stamp) listIn(this.bare, quantity)[row - this.#firstRow] = value;
      else this.#keep(quantity, { row, ...stamp, ...withQuality(value, record.quality) }, stated && channel);
    }
  }

  /** Channels that the user named as one energy are added, where they share a time. */
  #keep(quantity: Quantity, entry: Stamped, channel: string | undefined): void {
    if (channel && /^k(wh|varh)/.test(quantity)) {
      const key = `${quantity} ${entry.local} ${entry.offset}`;
      const sum = this.#sums.get(key);
      if (sum && !sum.channels.includes(channel)) {
        const [a, b] = [decimalOf(sum.entry.value), decimalOf(entry.value)];
        if (a) sum.entry.value = b ? a.plus(b).toString() : entry.value;
        sum.entry.isEstimated ||= entry.isEstimated;
        sum.channels.push(channel);
        return;
      }
      this.#sums.set(key, { entry, channels: [channel] });
    }
    listIn(this.stamped, quantity).push(entry);
  }

  #reach(stamp: RowStamp): void {
    if (this.#undated.length > 0)
      for (const bad of this.#undated.splice(0))
        Object.assign(bad, { from: (this.#last ?? stamp).local, to: stamp.local, offset: stamp.offset });
    this.#last = stamp;
  }

  #spoil(row: number, refusal: Refusal, local?: number, offset?: number): void {
    this.firstRefusal ??= refusal.atRow(row);
    const time = local ?? this.#last?.local ?? 0;
    const bad = {
      row,
      from: time,
      to: time,
      offset: local === undefined ? this.#last?.offset : offset,
      cause: refusal.reason.message,
    };
    this.badRows.push(bad);
    if (local === undefined) this.#undated.push(bad);
  }
}
