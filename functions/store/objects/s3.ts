import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
} from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { Source } from '../../files/source.ts';
import { LINK_SECONDS, mediaTypeOf, type ObjectStore } from './object-store.ts';

function ifMissing(error: Error): undefined {
  if (error.name === 'NoSuchKey' || error.name === 'NotFound') return undefined;
  throw error;
}

const STREAM_ATTEMPTS = 4;
/** The first part is small, as a reader often wants only a file's start. */
const PART_BYTES = { first: 128 * 1024, later: 4 * 1024 * 1024 };

/** The SDK can't send a stream twice, nor get again a body that breaks off. */
async function retried<T>(send: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await send();
    } catch (error) {
      const { name, $fault } = error as { name: string; $fault?: string };
      if (attempt === STREAM_ATTEMPTS || ($fault === 'client' && !/SlowDown|RequestTimeout/.test(name))) throw error;
      await sleep(100 * 2 ** attempt * Math.random());
    }
  }
}

export class S3Objects implements ObjectStore {
  // By default a presigned upload carries the checksum of an empty body, and S3 refuses the real one.
  readonly #client = new S3Client({
    maxAttempts: 6,
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    requestHandler: { connectionTimeout: 3000, socketTimeout: 20_000 },
  });
  readonly #bucket: string;

  constructor(bucket: string) {
    this.#bucket = bucket;
  }

  #at = (key: string) => ({ Bucket: this.#bucket, Key: key });

  async put(key: string, body: string | Uint8Array): Promise<void> {
    await this.#client.send(new PutObjectCommand({ ...this.#at(key), Body: body, ContentType: mediaTypeOf(key) }));
  }

  async putFile(key: string, path: string): Promise<void> {
    const { size } = await stat(path);
    const about = { ...this.#at(key), ContentLength: size, ContentType: mediaTypeOf(key) };
    await retried(() => {
      const Body = createReadStream(path);
      return this.#client.send(new PutObjectCommand({ ...about, Body })).finally(() => Body.destroy());
    });
  }

  size(key: string): Promise<number | undefined> {
    return this.#client
      .send(new HeadObjectCommand(this.#at(key)))
      .then(({ ContentLength }) => ContentLength, ifMissing);
  }

  text(key: string): Promise<string | undefined> {
    return this.#client
      .send(new GetObjectCommand(this.#at(key)))
      .then(({ Body }) => Body?.transformToString(), ifMissing);
  }

  async remove(key: string): Promise<void> {
    await this.#client.send(new DeleteObjectCommand(this.#at(key)));
  }

  /** Part by part, so that no connection lies idle while the reader works, and all of one version of the object. */
  async *#parts(key: string): AsyncGenerator<Buffer> {
    const { ContentLength: size = 0, ETag } = await this.#client.send(new HeadObjectCommand(this.#at(key)));
    for (let from = 0; from < size; ) {
      const to = Math.min(size, from + (from === 0 ? PART_BYTES.first : PART_BYTES.later));
      const command = new GetObjectCommand({ ...this.#at(key), Range: `bytes=${from}-${to - 1}`, IfMatch: ETag });
      const part = await retried(async () => buffer((await this.#client.send(command)).Body as Readable));
      for (let at = 0; at < part.length; at += PART_BYTES.first) yield part.subarray(at, at + PART_BYTES.first);
      from = to;
    }
  }

  source(key: string): Source {
    return { open: () => this.#parts(key) };
  }

  async names(prefix: string): Promise<string[]> {
    const keys: (string | undefined)[] = [];
    for await (const page of paginateListObjectsV2(
      { client: this.#client },
      { Bucket: this.#bucket, Prefix: prefix, Delimiter: '/' },
    )) {
      keys.push(
        ...(page.Contents ?? []).map(({ Key }) => Key),
        ...(page.CommonPrefixes ?? []).map(({ Prefix }) => Prefix),
      );
    }
    return keys.map((key = '') => key.slice(prefix.length).replace(/\/$/, ''));
  }

  link(key: string, method: 'GET' | 'PUT'): Promise<string> {
    const command = method === 'GET' ? new GetObjectCommand(this.#at(key)) : new PutObjectCommand(this.#at(key));
    return getSignedUrl(this.#client, command, { expiresIn: LINK_SECONDS });
  }
}
