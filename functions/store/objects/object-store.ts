import type { Source } from '../../files/source.ts';

export const LINK_SECONDS = 900;

/** S3, or a folder. An object is there whole or not at all. */
export interface ObjectStore {
  put(key: string, body: string | Uint8Array): Promise<void>;
  putFile(key: string, path: string): Promise<void>;
  /** `undefined` if there is no such object, as for `text`. */
  size(key: string): Promise<number | undefined>;
  text(key: string): Promise<string | undefined>;
  source(key: string): Source;
  /** Whether or not it is there. */
  remove(key: string): Promise<void>;
  /** The names directly under a prefix that ends in a slash. */
  names(prefix: string): Promise<string[]>;
  /** A link that works without credentials, for a short while. */
  link(key: string, method: 'GET' | 'PUT'): Promise<string>;
}

export async function readObject<T>(objects: ObjectStore, key: string): Promise<T | undefined> {
  const text = await objects.text(key);
  return text === undefined ? undefined : JSON.parse(text);
}

const MEDIA_TYPES: Record<string, string> = {
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
  json: 'application/json; charset=utf-8',
  jsonl: 'application/x-ndjson; charset=utf-8',
  pdf: 'application/pdf',
  zip: 'application/zip',
};

export const mediaTypeOf = (key: string): string =>
  MEDIA_TYPES[/\.(\w+)$/.exec(key)?.[1] ?? ''] ?? 'application/octet-stream';
