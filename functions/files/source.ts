import { createReadStream } from 'node:fs';
import type { Message } from '../../engine/message.ts';
import { Refusal } from '../../engine/refusal.ts';
import { FILE } from './messages.ts';

/** Bytes that can be read more than once: an ambiguous value is settled by a second pass over the whole file. */
export interface Source {
  open(): AsyncIterable<Uint8Array>;
}

/** Small enough that a batch's output stays out of V8's large-object space, which is slow. */
const CHUNK_BYTES = 16 * 1024;

export function bytesSource(content: Uint8Array | string): Source {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return {
    async *open() {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
    },
  };
}

const UNREADABLE: Record<string, Message> = {
  ENOENT: FILE.noSuchFile(),
  ENOTDIR: FILE.noSuchFile(),
  EISDIR: FILE.isFolder(),
  EACCES: FILE.notPermitted(),
};

export function fileSource(path: string): Source {
  return {
    async *open() {
      try {
        yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
      } catch (error) {
        const reason = UNREADABLE[(error as NodeJS.ErrnoException).code ?? ''];
        throw reason ? new Refusal('invalid-file', FILE.cannotRead({ path, reason })) : error;
      }
    },
  };
}

/** At least the first `count` bytes, or all there are. @internal */
export async function firstBytes(source: Source, count: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source.open()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= count) break;
  }
  return Buffer.concat(chunks);
}

export const sizeText = (bytes: number): string =>
  bytes >= 2 ** 20 ? `${bytes / 2 ** 20} MiB` : `${bytes / 1024} KiB`;

/** @internal Left out of the declarations, so that a caller needs no Node types. */
export async function allBytes(source: Source, limit: number, what: Message): Promise<Buffer> {
  const bytes = await firstBytes(source, limit + 1);
  if (bytes.length > limit) throw new Refusal('too-large', FILE.tooLarge({ what, size: sizeText(limit) }));
  return bytes;
}
