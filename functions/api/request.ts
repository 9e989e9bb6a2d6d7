import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import type * as z from 'zod';
import { LIMITS } from '../../engine/limits.ts';
import type { Reader } from '../../engine/message.ts';
import { say } from '../../engine/message.ts';
import { SAY as INPUT } from '../../engine/messages.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { accountName, distributorName, parse, ruleOf } from '../../engine/schema.ts';
import { parseJson } from '../files/json.ts';
import type { ReadOptions } from '../files/read-options.ts';
import { sizeText } from '../files/source.ts';
import type { AccountKey } from '../store/entry-item.ts';
import { SAY } from './messages.ts';
import { readerOf } from './reader.ts';

/** What an endpoint may ask of a request. Each answer is validated. */
export class ApiRequest {
  readonly #event: APIGatewayProxyEventV2;

  constructor(event: APIGatewayProxyEventV2) {
    this.#event = event;
  }

  header(name: string): string {
    return this.#event.headers?.[name] ?? '';
  }

  get locale(): Reader | undefined {
    return readerOf(this.header('accept-language'));
  }

  /** For a file's reader: what it notices is added to the list, in the caller's language. */
  notifying(notices: string[]): NonNullable<ReadOptions['notify']> {
    return (_, message) => notices.push(say(message, this.locale));
  }

  /** Who signed the request, for the record. */
  get caller(): string | undefined {
    const { authorizer } = (this.#event.requestContext ?? {}) as { authorizer?: { iam?: { userArn?: string } } };
    return authorizer?.iam?.userArn;
  }

  get key(): AccountKey {
    return { distributor: this.distributor, account: this.account };
  }

  parameter(name: string): string {
    return this.#event.pathParameters?.[name] ?? '';
  }

  get distributor(): string {
    const name = distributorName.safeParse(this.parameter('distributor')).data;
    if (name) return name;
    throw new Refusal(
      'unknown-distributor',
      SAY.unknownDistributor({ distributor: quoted(this.parameter('distributor')) }),
      'distributor',
    );
  }

  /** A path can't carry every name, such as "..", so `-` there with `?account=` stands for any. */
  get account(): string {
    const inPath = this.parameter('account');
    const account = accountName.safeParse(
      inPath === '-' ? (this.#event.queryStringParameters?.account ?? inPath) : inPath,
    );
    if (account.success) return account.data;
    throw new Refusal(
      'invalid-input',
      INPUT.invalid({ field: 'account', rule: ruleOf(account.error.issues[0]) }),
      'account',
    );
  }

  query<T extends z.ZodType>(schema: T): z.output<T> {
    return parse(schema, this.#event.queryStringParameters ?? {});
  }

  /** A file. The gateway decodes a text body as UTF-8, and what wasn't is lost before it gets here. */
  bytes(): Buffer {
    if (!this.#event.isBase64Encoded && this.#event.body?.includes('\uFFFD'))
      throw new Refusal('invalid-file', SAY.sentAsText());
    return this.#body(LIMITS.fileRequestBytes);
  }

  #body(limit: number): Buffer {
    const { body, isBase64Encoded } = this.#event;
    const bytes = Buffer.from(body ?? '', isBase64Encoded ? 'base64' : 'utf8');
    if (bytes.length > limit) throw new Refusal('too-large', SAY.requestTooLarge({ size: sizeText(limit) }));
    return bytes;
  }

  json(limit: number = LIMITS.jsonRequestBytes): unknown {
    const text = this.#body(limit).toString();
    if (text.trim() === '') throw new Refusal('missing-field', SAY.noBody());
    return parseJson(text);
  }
}
