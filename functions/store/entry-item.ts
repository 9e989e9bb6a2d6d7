import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { monthOf } from '../../engine/calendar.ts';
import type { Entry, EntryBody } from '../../engine/ledger/entry.ts';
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

export function encodeEntry(key: AccountKey, entry: Entry, writer: string): Item {
  const shard = createHash('sha256').update(key.account).digest().readUInt8() % MONTH_SHARDS;
  const body = deflateSync(JSON.stringify(entry.body), { dictionary: DICTIONARY_1 });
  if (body.length > MAX_BODY_BYTES) throw new Refusal('too-large', 'The bill has too many lines to store.');
  return {
    pk: { S: partitionOf(key) },
    n: { N: String(entry.number) },
    v: { N: String(FORMAT) },
    month: { S: monthShard(key.distributor, monthOf(entry.to), shard) },
    kind: { S: entry.kind },
    from: { S: entry.from },
    to: { S: entry.to },
    hash: { S: entry.hash },
    at: { S: entry.issuedAt },
    writer: { S: writer },
    body: { B: body },
    ...(entry.billNumber && { bill: { N: String(entry.billNumber) } }),
    ...(entry.kwReserved && { kwReserved: { S: entry.kwReserved } }),
  };
}

function decodeBody(item: Item): EntryBody {
  try {
    return JSON.parse(inflateSync(item.body?.B ?? '', { dictionary: DICTIONARY_1 }).toString());
  } catch (cause) {
    throw new StoreError(`Ledger entry ${item.n?.N} of an account is damaged. Restore the store from a backup.`, {
      cause,
    });
  }
}

/** The body is unpacked only if it is asked for: issuing needs just the heads of an account's history. */
export function decodeEntry(item: Item): Entry {
  checkFormat(item, 'A ledger entry');
  const text = (name: string) => item[name]?.S ?? '';
  let body: EntryBody | undefined;
  return {
    number: Number(item.n?.N),
    kind: text('kind') as Entry['kind'],
    billNumber: item.bill && Number(item.bill.N),
    from: text('from'),
    to: text('to'),
    hash: text('hash'),
    kwReserved: item.kwReserved?.S,
    issuedAt: text('at'),
    get body() {
      body ??= decodeBody(item);
      return body;
    },
  };
}
