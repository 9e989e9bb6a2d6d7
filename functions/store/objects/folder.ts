import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileSource, type Source } from '../../files/source.ts';
import type { ObjectStore } from './object-store.ts';

const SAFE_NAME = /^[\w-][\w.-]*$/;

function ifMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT') return undefined;
  throw error;
}

/** Written aside and then renamed, so that a half-written file never passes for a whole one. */
export async function writeWhole(path: string, body: string | Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.partial`);
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(draft, body);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

export class FolderObjects implements ObjectStore {
  readonly #folder: string;
  readonly link: ObjectStore['link'];

  constructor(folder: string, link?: ObjectStore['link']) {
    this.#folder = folder;
    this.link = link ?? (async (key) => this.#path(key));
  }

  #path(key: string): string {
    if (
      !key.split('/').every((name, index, all) => SAFE_NAME.test(name) || (name === '' && index === all.length - 1))
    ) {
      throw new RangeError(`${key} is not a safe key.`);
    }
    return join(this.#folder, key);
  }

  put(key: string, body: string | Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    return writeWhole(this.#path(key), body);
  }

  putFile(key: string, path: string): Promise<void> {
    return this.put(key, fileSource(path).open());
  }

  size(key: string): Promise<number | undefined> {
    return stat(this.#path(key)).then(({ size }) => size, ifMissing);
  }

  text(key: string): Promise<string | undefined> {
    return readFile(this.#path(key), 'utf8').catch(ifMissing);
  }

  remove(key: string): Promise<void> {
    return rm(this.#path(key), { force: true });
  }

  source(key: string): Source {
    return fileSource(this.#path(key));
  }

  async names(prefix: string): Promise<string[]> {
    const names = await readdir(this.#path(prefix)).catch(ifMissing);
    return names?.filter((name) => SAFE_NAME.test(name)) ?? [];
  }
}
