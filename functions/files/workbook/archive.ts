import { crc32 } from 'node:zlib';
import { Parser } from 'htmlparser2';
import yauzl, { type Entry as ZipEntry, type ZipFile } from 'yauzl';
import { LIMITS } from '../../../engine/limits.ts';
import type { Message } from '../../../engine/message.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { FILE } from '../messages.ts';
import { sizeText } from '../source.ts';

export type Attributes = Record<string, string | undefined>;

export interface XmlHandlers {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

export const unreadable = (cause: Message): Refusal => new Refusal('invalid-file', FILE.unreadableWorkbook({ cause }));

const withoutPrefix = (tag: string) => tag.slice(tag.indexOf(':') + 1);

/** A workbook's zip. Only its packed bytes are held: each part is unpacked as it is read. @internal */
export class Archive {
  readonly #zip: ZipFile;
  readonly #parts: Map<string, ZipEntry>;

  private constructor(zip: ZipFile, parts: Map<string, ZipEntry>) {
    this.#zip = zip;
    this.#parts = parts;
  }

  static async open(bytes: Buffer, maxUnpackedBytes: number): Promise<Archive> {
    const zip = await yauzl.fromBufferPromise(bytes);
    const parts = new Map<string, ZipEntry>();
    let unpacked = 0;
    for await (const entry of zip.eachEntry()) {
      // The stream fails if a part unpacks to more than it claims here.
      if (/\.(xml|rels)$/.test(entry.fileName)) unpacked += entry.uncompressedSize;
      parts.set(entry.fileName.toLowerCase(), entry);
    }
    if (unpacked > maxUnpackedBytes)
      throw new Refusal('too-large', FILE.unpacksTooLarge({ size: sizeText(maxUnpackedBytes) }));
    return new Archive(zip, parts);
  }

  has(name: string): boolean {
    return this.#parts.has(name.toLowerCase());
  }

  /** The library doesn't verify checksums, and a damaged byte could change a digit. */
  async *text(name: string): AsyncGenerator<string> {
    const entry = this.#parts.get(name.toLowerCase());
    if (!entry) throw unreadable(FILE.damaged());
    const decoder = new TextDecoder();
    let checksum = 0;
    for await (const chunk of await this.#zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield decoder.decode(chunk, { stream: true });
    }
    if (checksum !== entry.crc32) throw unreadable(FILE.damaged());
  }

  /** Pauses after each piece, so that a caller can take what the handlers have gathered. */
  async *parsing(name: string, { open, text, close }: XmlHandlers): AsyncGenerator<void> {
    let depth = 0;
    const parser = new Parser(
      {
        onopentag(tag, attributes) {
          if (++depth > LIMITS.xmlDepth) throw unreadable(FILE.nestedTooDeeply());
          open?.(withoutPrefix(tag), attributes);
        },
        ontext: (piece) => text?.(piece),
        onclosetag(tag) {
          depth--;
          close?.(withoutPrefix(tag));
        },
      },
      { xmlMode: true },
    );
    for await (const piece of this.text(name)) yield parser.write(piece);
    if (depth > 0) throw unreadable(FILE.damaged());
  }

  async parse(name: string, handlers: XmlHandlers): Promise<void> {
    for await (const _ of this.parsing(name, handlers));
  }
}
