import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
} from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { Source } from '../files/source.ts';
import { LINK_SECONDS, type ObjectStore } from './object-store.ts';

function ifMissing(error: Error): undefined {
  if (error.name === 'NoSuchKey' || error.name === 'NotFound') return undefined;
  throw error;
}

export class S3Objects implements ObjectStore {
  // By default a presigned upload carries the checksum of an empty body, and S3 refuses the real one.
  readonly #client = new S3Client({ maxAttempts: 6, requestChecksumCalculation: 'WHEN_REQUIRED' });
  readonly #bucket: string;

  constructor(bucket: string) {
    this.#bucket = bucket;
  }

  #at = (key: string) => ({ Bucket: this.#bucket, Key: key });

  async put(key: string, body: string | Uint8Array): Promise<void> {
    await this.#client.send(new PutObjectCommand({ ...this.#at(key), Body: body }));
  }

  async putFile(key: string, path: string): Promise<void> {
    const { size } = await stat(path);
    await this.#client.send(
      new PutObjectCommand({ ...this.#at(key), Body: createReadStream(path), ContentLength: size }),
    );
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

  source(key: string): Source {
    const get = () => this.#client.send(new GetObjectCommand(this.#at(key)));
    return {
      async *open() {
        yield* (await get()).Body as Readable;
      },
    };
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
