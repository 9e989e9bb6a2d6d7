import { randomBytes } from 'node:crypto';
import type { QueryCommandInput } from '@aws-sdk/client-dynamodb';
import { QueryCommand } from '@aws-sdk/client-dynamodb';
import type { AnyEntry } from '../../engine/ledger/entry.ts';
import type { Dynamo, Item } from './dynamo.ts';
import { putIf, queryPages } from './dynamo.ts';
import type { AccountKey } from './entry-item.ts';
import { decodeEntry, encodeEntry, partitionOf, restOf } from './entry-item.ts';
import { SAY } from './messages.ts';
import { StoreError } from './store-error.ts';

/** One account's partition. */
export class AccountItems {
  readonly #dynamo: Dynamo;
  readonly #tableName: string;
  readonly #key: AccountKey;

  constructor(dynamo: Dynamo, tableName: string, key: AccountKey) {
    this.#dynamo = dynamo;
    this.#tableName = tableName;
    this.#key = key;
  }

  get #query(): QueryCommandInput {
    return {
      TableName: this.#tableName,
      KeyConditionExpression: 'pk = :pk',
      ExpressionAttributeValues: { ':pk': { S: partitionOf(this.#key) } },
      ConsistentRead: true,
    };
  }

  async last(): Promise<AnyEntry | undefined> {
    const { Items: [item] = [] } = await this.#dynamo.send(
      new QueryCommand({ ...this.#query, ScanIndexForward: false, Limit: 1 }),
    );
    return item && decodeEntry(item);
  }

  /** `unwritten` are the last of the entries: an interrupted writer left them in the one before. */
  async all(): Promise<{ entries: AnyEntry[]; unwritten: AnyEntry[] }> {
    const entries: AnyEntry[] = [];
    let head: Item | undefined;
    for await (const items of queryPages(this.#dynamo, this.#query)) {
      entries.push(...items.map(decodeEntry));
      head = items.findLast(({ rest }) => rest) ?? head;
    }
    const gap = entries.findIndex(({ number }, index) => number !== index + 1);
    if (gap >= 0) throw new StoreError(SAY.entryMissing({ entry: gap + 1 }));
    const unwritten = restOf(head).filter(({ number }) => number > entries.length);
    return { entries: [...entries, ...unwritten], unwritten };
  }

  /** False if that number is taken. */
  async put(entry: AnyEntry, rest: readonly AnyEntry[] = []): Promise<boolean> {
    // If a reply is lost, the SDK sends the same item again. The token lets that repeat succeed, and no other.
    const writer = randomBytes(9).toString('base64url');
    return putIf(this.#dynamo, {
      TableName: this.#tableName,
      Item: encodeEntry(this.#key, entry, writer, rest),
      ConditionExpression: 'attribute_not_exists(pk) OR writer = :writer',
      ExpressionAttributeValues: { ':writer': { S: writer } },
    });
  }
}
