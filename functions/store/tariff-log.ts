import { gunzipSync, gzipSync } from 'node:zlib';
import type { QueryCommandInput } from '@aws-sdk/client-dynamodb';
import { QueryCommand } from '@aws-sdk/client-dynamodb';
import pMap from 'p-map';
import { Refusal } from '../../engine/refusal.ts';
import type { TariffTable } from '../../engine/tariff/table.ts';
import { tableKey } from '../../engine/tariff/table.ts';
import type { Dynamo, Item } from './dynamo.ts';
import { checkFormat, putIf, queryPages } from './dynamo.ts';
import { SAY } from './messages.ts';
import { StoreError } from './store-error.ts';

/**
 * The tariff table's items. One log holds every revision, numbered in order of publication, and is the truth. A copy
 * of each stands in its distributor's own partition, and a mark says how far the copies go. The copies only spare
 * reading: what the last mark doesn't cover is read from the log.
 */

const LOG = 'tariffs';
const MARKS = 'copied';
const ownPartition = (distributor: string) => `${LOG}#${distributor}`;
const MAX_ITEM_BYTES = 390_000;

export interface Logged {
  number: number;
  table: TariffTable;
  by?: string | undefined;
  at?: string | undefined;
}

function decode(item: Item): Logged {
  checkFormat(item, SAY.aTable);
  try {
    return {
      number: Number(item.n?.N),
      by: item.by?.S,
      at: item.at?.S,
      table: JSON.parse(gunzipSync(item.body?.B ?? '').toString()),
    };
  } catch (cause) {
    throw new StoreError(SAY.tableDamaged({ table: Number(item.n?.N) }), { cause });
  }
}

function encode(table: TariffTable): Item {
  const body = gzipSync(JSON.stringify(table));
  if (body.length > MAX_ITEM_BYTES) throw new Refusal('too-large', SAY.tableTooLarge({ table: tableKey(table) }));
  return { body: { B: body } };
}

export class TariffLog {
  readonly #dynamo: Dynamo;
  readonly #tableName: string;

  constructor(dynamo: Dynamo, tableName: string) {
    this.#dynamo = dynamo;
    this.#tableName = tableName;
  }

  #query(partition: string, after: number): QueryCommandInput {
    return {
      TableName: this.#tableName,
      KeyConditionExpression: 'pk = :pk AND n > :known',
      ExpressionAttributeValues: { ':pk': { S: partition }, ':known': { N: String(after) } },
      ConsistentRead: true,
    };
  }

  async #read(partition: string, after: number): Promise<Logged[]> {
    const found: Logged[] = [];
    for await (const items of queryPages(this.#dynamo, this.#query(partition, after))) found.push(...items.map(decode));
    return found;
  }

  /** False if that number is taken. */
  #put(partition: string, number: number, content: Item): Promise<boolean> {
    const key = { pk: { S: partition }, n: { N: String(number) } };
    const item = { ...key, v: { N: '1' }, at: { S: new Date().toISOString() }, ...content };
    return putIf(this.#dynamo, {
      TableName: this.#tableName,
      Item: item,
      ConditionExpression: 'attribute_not_exists(pk)',
    });
  }

  async #copied(): Promise<number> {
    const { Items } = await this.#dynamo.send(
      new QueryCommand({ ...this.#query(MARKS, 0), ScanIndexForward: false, Limit: 1 }),
    );
    return Number(Items?.[0]?.n?.N ?? 0);
  }

  async after(known: number): Promise<Logged[]> {
    const found = await this.#read(LOG, known);
    const gap = found.findIndex(({ number }, index) => number !== known + index + 1);
    if (gap >= 0) throw new StoreError(SAY.tableMissing({ table: known + gap + 1 }));
    return found;
  }

  /** One distributor's revisions after a number, and the last number of the whole log. */
  async ownAfter(distributor: string, known: number): Promise<{ found: Logged[]; last: number }> {
    const copied = known || (await this.#copied());
    const [copies, rest] = await Promise.all([
      copied > known ? this.#read(ownPartition(distributor), known) : [],
      this.after(copied),
    ]);
    const found = [
      ...copies.filter(({ number }) => number <= copied),
      ...rest.filter(({ table }) => table.distributor === distributor),
    ];
    return { found, last: copied + rest.length };
  }

  append({ number, table, by }: Logged): Promise<boolean> {
    return this.#put(LOG, number, { ...encode(table), ...(by && { by: { S: by } }) });
  }

  /** Brings the copies up to these revisions, which are the whole log. */
  async copy(revisions: readonly TariffTable[]): Promise<void> {
    const copied = await this.#copied();
    if (copied >= revisions.length) return;
    const put = (table: TariffTable, index: number) =>
      this.#put(ownPartition(table.distributor), copied + index + 1, encode(table));
    await pMap(revisions.slice(copied), put, { concurrency: 8 });
    await this.#put(MARKS, revisions.length, {});
  }
}
