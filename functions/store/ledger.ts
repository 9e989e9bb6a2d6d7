import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { PutItemCommand, ScanCommand } from '@aws-sdk/client-dynamodb';
import { unique } from '../../engine/collections.ts';
import type { Draft, Entry } from '../../engine/ledger/entry.ts';
import { type Dynamo, type Item, isClash, queryPages, StoreError } from './dynamo.ts';
import {
  type AccountKey,
  accountOf,
  decodeEntry,
  encodeEntry,
  MONTH_SHARDS,
  monthShard,
  partitionOf,
} from './entry-item.ts';
import { MONTH_INDEX } from './schema.ts';

const MAX_CLASHES = 100;

export interface Update {
  /** The whole account, with the new entry if there is one. */
  entries: Entry[];
  added: Entry | undefined;
}

export class Ledger {
  readonly #dynamo: Dynamo;
  readonly #tableName: string;

  constructor(dynamo: Dynamo, tableName: string) {
    this.#dynamo = dynamo;
    this.#tableName = tableName;
  }

  async entries(key: AccountKey): Promise<Entry[]> {
    const entries: Entry[] = [];
    const pages = queryPages(this.#dynamo, {
      TableName: this.#tableName,
      KeyConditionExpression: 'pk = :pk',
      ExpressionAttributeValues: { ':pk': { S: partitionOf(key) } },
      ConsistentRead: true,
    });
    for await (const items of pages) entries.push(...items.map(decodeEntry));
    const gap = entries.findIndex(({ number }, index) => number !== index + 1);
    if (gap >= 0)
      throw new StoreError(`Ledger entry ${gap + 1} of an account is missing. Restore the store from a backup.`);
    return entries;
  }

  /**
   * Reads the account, decides, and puts entry n + 1 on the condition that it doesn't exist. On a clash it reads and
   * decides again. That one conditional write is all that prevents double billing.
   */
  async update(key: AccountKey, decide: (entries: readonly Entry[]) => Draft | undefined): Promise<Update> {
    for (let clashes = 0; clashes < MAX_CLASHES; clashes++) {
      const entries = await this.entries(key);
      const draft = decide(entries);
      if (!draft) return { entries, added: undefined };
      const added = { ...draft, number: entries.length + 1, issuedAt: new Date().toISOString() };
      if (await this.#put(key, added)) return { entries: [...entries, added], added };
      await sleep(Math.random() * 5 * clashes);
    }
    throw new StoreError('Too many requests are writing to one account at once. Try again.');
  }

  async #put(key: AccountKey, entry: Entry): Promise<boolean> {
    // If a reply is lost, the SDK sends the same item again. The token lets that repeat succeed, and no other.
    const writer = randomBytes(9).toString('base64url');
    const put = new PutItemCommand({
      TableName: this.#tableName,
      Item: encodeEntry(key, entry, writer),
      ConditionExpression: 'attribute_not_exists(pk) OR writer = :writer',
      ExpressionAttributeValues: { ':writer': { S: writer } },
    });
    try {
      await this.#dynamo.send(put);
      return true;
    } catch (error) {
      if (isClash(error)) return false;
      throw error;
    }
  }

  /** Pages of the accounts with an entry in a month. The newest may be missing for a moment. */
  async *accountsIn(distributor: string, month: string): AsyncGenerator<string[]> {
    for (let shard = 0; shard < MONTH_SHARDS; shard++) {
      const pages = queryPages(this.#dynamo, {
        TableName: this.#tableName,
        IndexName: MONTH_INDEX.name,
        KeyConditionExpression: '#month = :month',
        ExpressionAttributeNames: { '#month': MONTH_INDEX.partitionKey },
        ExpressionAttributeValues: { ':month': { S: monthShard(distributor, month, shard) } },
      });
      // An account is always in the same shard, and its entries there come together.
      let last: string | undefined;
      for await (const items of pages) {
        const accounts = items.map((item) => accountOf(item.pk?.S ?? ''));
        yield unique(accounts).filter((account) => account !== last);
        last = accounts.at(-1) ?? last;
      }
    }
  }

  /** Pages of every account of a distributor. It scans the whole table. */
  async *accounts(distributor: string): AsyncGenerator<string[]> {
    let start: Item | undefined;
    do {
      const page = await this.#dynamo.send(
        new ScanCommand({
          TableName: this.#tableName,
          ProjectionExpression: 'pk',
          FilterExpression: 'begins_with(pk, :prefix) AND n = :first',
          ExpressionAttributeValues: {
            ':prefix': { S: partitionOf({ distributor, account: '' }) },
            ':first': { N: '1' },
          },
          ExclusiveStartKey: start,
          ConsistentRead: true,
        }),
      );
      yield (page.Items ?? []).map((item) => accountOf(item.pk?.S ?? ''));
      start = page.LastEvaluatedKey;
    } while (start);
  }
}
