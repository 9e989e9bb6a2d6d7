import { ScanCommand } from '@aws-sdk/client-dynamodb';
import { unique } from '../../engine/collections.ts';
import type { AnyEntry, Entry } from '../../engine/ledger/entry.ts';
import { documentsIn } from '../../engine/ledger/entry.ts';
import { Account } from './account.ts';
import { AccountItems } from './account-items.ts';
import { type Dynamo, FORMAT, type Item, putIf, queryPages } from './dynamo.ts';
import { type AccountKey, accountOf, MONTH_SHARDS, monthShard, partitionOf } from './entry-item.ts';
import { RunRecord } from './run-record.ts';
import { MONTH_INDEX } from './schema.ts';

export class Ledger {
  readonly #dynamo: Dynamo;
  readonly #tableName: string;

  constructor(dynamo: Dynamo, tableName: string) {
    this.#dynamo = dynamo;
    this.#tableName = tableName;
  }

  #items = (key: AccountKey) => new AccountItems(this.#dynamo, this.#tableName, key);

  /** To add to it. A dry one says all that it would add, and adds nothing. */
  account(key: AccountKey, isDry = false): Account {
    return new Account(this.#items(key), isDry);
  }

  /** Bills, notes and payments. */
  async history(key: AccountKey): Promise<AnyEntry[]> {
    return (await this.#items(key).all()).entries;
  }

  /** Bills and notes. */
  async entries(key: AccountKey): Promise<Entry[]> {
    return documentsIn(await this.history(key));
  }

  async has(key: AccountKey): Promise<boolean> {
    return (await this.#items(key).last()) !== undefined;
  }

  /** Gives a payment's reference to one account, date and amount for good. False if it has others. */
  async claimReference(distributor: string, reference: string, terms: string): Promise<boolean> {
    return putIf(this.#dynamo, {
      TableName: this.#tableName,
      Item: {
        pk: { S: `${distributor}/payment#${reference}` },
        n: { N: '1' },
        v: { N: String(FORMAT) },
        terms: { S: terms },
      },
      ConditionExpression: 'attribute_not_exists(pk) OR terms = :terms',
      ExpressionAttributeValues: { ':terms': { S: terms } },
    });
  }

  run(distributor: string, id: string): RunRecord {
    return new RunRecord(this.#dynamo, this.#tableName, distributor, id);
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

  /** Those with an entry in a month, or all, in order. */
  async sortedAccounts(distributor: string, month?: string): Promise<string[]> {
    const names: string[] = [];
    for await (const page of month ? this.accountsIn(distributor, month) : this.accounts(distributor))
      names.push(...page);
    return names.sort(new Intl.Collator('es', { numeric: true }).compare);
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
