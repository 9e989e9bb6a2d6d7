import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const BUFFERED_CHARACTERS = 8_000_000;

/** Sorts lines into numbered bins on disk, so that grouping a file of any size takes little memory. */
export class Spool {
  readonly #folder: string;
  readonly #buffers = new Map<number, string[]>();
  readonly #onDisk = new Set<number>();
  #buffered = 0;

  constructor(parent: string) {
    this.#folder = mkdtempSync(join(parent, 'spool-'));
  }

  add(bin: number, line: string): void {
    const buffer = this.#buffers.get(bin) ?? [];
    this.#buffers.set(bin, buffer);
    buffer.push(line);
    this.#buffered += line.length;
    if (this.#buffered < BUFFERED_CHARACTERS) return;
    for (const [number, lines] of this.#buffers) {
      appendFileSync(join(this.#folder, String(number)), `${lines.join('\n')}\n`);
      this.#onDisk.add(number);
    }
    this.#buffers.clear();
    this.#buffered = 0;
  }

  /** Each bin's lines, lowest bin first, once. */
  *drain(): Generator<string[]> {
    for (const bin of [...new Set([...this.#onDisk, ...this.#buffers.keys()])].sort((a, b) => a - b)) {
      const path = join(this.#folder, String(bin));
      const stored = this.#onDisk.has(bin) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
      rmSync(path, { force: true });
      yield [...stored, ...(this.#buffers.get(bin) ?? [])];
    }
  }
}
