import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { monthOf } from '../../engine/calendar.ts';
import type { AnyEntry, Entry, EntryBody, Recent, Stamp } from '../../engine/ledger/entry.ts';
import { Refusal } from '../../engine/refusal.ts';
import { DICTIONARY_1 } from './dictionary.ts';
import { checkFormat, FORMAT, type Item, StoreError } from './dynamo.ts';

export interface AccountKey {
  distributor: string;
  account: string;
}

/** A partition takes 1,000 writes a second, so a month's index is spread over this many. Part of format 1. */
export const MONTH_SHARDS = 32;
const MAX_BODY_BYTES = 390_000;

/** A distributor's name has no "#", so the first one ends it, whatever the account holds. */
export const partitionOf = ({ distributor, account }: AccountKey): string => `${distributor}#${account}`;
export const accountOf = (partition: string): string => partition.slice(partition.indexOf('#') + 1);
export const monthShard = (distributor: string, month: string, shard: number): string =>
  `${distributor}#${month}#${shard}`;

const packed = (value: unknown) => deflateSync(JSON.stringify(value), { dictionary: DICTIONARY_1 });

function unpacked<T>(item: Item, name: string): T {
  try {
    return JSON.parse(inflateSync(item[name]?.B ?? '', { dictionary: DICTIONARY_1 }).toString());
  } catch (cause) {
    throw new StoreError(`Ledger entry ${item.n?.N} of an account is damaged. Restore the store from a backup.`, {
      cause,
    });
  }
}

const texts = (values: Record<string, string | undefined>): Item =>
  Object.fromEntries(Object.entries(values).flatMap(([name, S]) => (S === undefined ? [] : [[name, { S }]])));

/** As a list, since an attribute's every byte is paid for. */
const recentText = ({ balance, use, to, read, readFrom, needsAll }: Recent) =>
  JSON.stringify([balance, use, to ?? '', read ?? '', readFrom ?? '', needsAll ? 1 : 0]);

function recentFrom(text: string): Recent {
  const [balance, use, to, read, readFrom, needsAll] = JSON.parse(text);
  return {
    balance,
    use,
    to: to || undefined,
    read: read || undefined,
    readFrom: readFrom || undefined,
    needsAll: needsAll === 1 || undefined,
  };
}

/** `rest` are the entries that must follow this one. Once it is written they count, whoever writes them. */
export function encodeEntry(key: AccountKey, entry: AnyEntry, writer: string, rest: readonly AnyEntry[] = []): Item {
  const { kind, issuedAt: at, origin, recent } = entry;
  const item: Item = {
    pk: { S: partitionOf(key) },
    n: { N: String(entry.number) },
    v: { N: String(FORMAT) },
    ...texts({
      kind,
      at,
      writer,
      by: origin?.by,
      job: origin?.job,
      row: origin?.row?.toString(),
      recent: recent && recentText(recent),
    }),
    ...(rest.length > 0 && { rest: { B: packed(rest) } }),
  };
  if ('payment' in entry) return { ...item, ...texts(entry.payment) };
  const { from, to, hash, given, mark, kwReserved, billNumber } = entry;
  const shard = createHash('sha256').update(key.account).digest().readUInt8() % MONTH_SHARDS;
  const body = packed(entry.body);
  if (body.length + (item.rest?.B?.length ?? 0) > MAX_BODY_BYTES)
    throw new Refusal('too-large', 'The bill has too many lines to store.');
  return {
    ...item,
    ...texts({ month: monthShard(key.distributor, monthOf(to), shard), from, to, hash, given, mark, kwReserved }),
    body: { B: body },
    ...(billNumber && { bill: { N: String(billNumber) } }),
  };
}

export const restOf = (item: Item | undefined): AnyEntry[] => (item?.rest ? unpacked(item, 'rest') : []);

/** The body is unpacked only if it is asked for: most decisions need just the heads of an account's history. */
export function decodeEntry(item: Item): AnyEntry {
  checkFormat(item, 'A ledger entry');
  const text = (name: string) => item[name]?.S ?? '';
  const stamp: Stamp = {
    number: Number(item.n?.N),
    issuedAt: text('at'),
    origin: (item.by ?? item.job) && { by: item.by?.S, job: item.job?.S, row: item.row && Number(item.row.S) },
    recent: item.recent && recentFrom(text('recent')),
  };
  const kind = text('kind') as AnyEntry['kind'];
  if (kind === 'payment' || kind === 'opening-balance')
    return { ...stamp, kind, payment: { date: text('date'), amount: text('amount'), reference: text('reference') } };
  let body: EntryBody | undefined;
  return {
    ...stamp,
    kind,
    billNumber: item.bill && Number(item.bill.N),
    from: text('from'),
    to: text('to'),
    hash: text('hash'),
    given: item.given?.S,
    mark: item.mark?.S as Entry['mark'],
    kwReserved: item.kwReserved?.S,
    get body() {
      body ??= unpacked<EntryBody>(item, 'body');
      return body;
    },
  };
}
