import { deflateSync } from 'node:zlib';
import { PageSizes, PDFContext, PDFHexString, type PDFObject, PDFObjectCopier, PDFRef } from '@cantoo/pdf-lib';
import type { Typeface } from './typeface.ts';

/** Drawn pages, as PDF operators, with the typeface whose codes they use. */
export interface Sheets {
  title: string;
  pages: string[];
  typeface: Typeface;
}

const PAGES = PDFRef.of(1);

/** Writes a PDF as its pages come. The library builds each object, but can save only a document that is all in memory. */
export class PdfFile {
  readonly #context = PDFContext.create();
  readonly #title: string;
  readonly #fonts = new WeakMap<Typeface, PDFRef>();
  readonly #offsets: number[] = [];
  readonly #pages: number[] = [];
  #size = 0;

  constructor(title: string) {
    this.#title = title;
    this.#context.largestObjectNumber = PAGES.objectNumber;
  }

  get pageCount(): number {
    return this.#pages.length;
  }

  #flush(): Buffer {
    const pieces: Uint8Array[] = [];
    const write = (piece: Uint8Array) => {
      pieces.push(piece);
      this.#size += piece.length;
    };
    if (this.#size === 0) write(Buffer.from('%PDF-1.7\n%\x81\x81\x81\x81\n', 'latin1'));
    for (const [ref, object] of this.#context.enumerateIndirectObjects()) {
      const bytes = new Uint8Array(object.sizeInBytes());
      object.copyBytesInto(bytes, 0);
      this.#offsets[ref.objectNumber] = this.#size;
      for (const piece of [Buffer.from(`${ref.objectNumber} 0 obj\n`), bytes, Buffer.from('\nendobj\n')]) write(piece);
      this.#context.delete(ref);
    }
    return Buffer.concat(pieces);
  }

  #fontsOf(typeface: Typeface): PDFObject {
    const context = this.#context;
    const copy = (ref: PDFRef) => PDFObjectCopier.for(typeface.context, context).copy(ref);
    const fonts =
      this.#fonts.get(typeface) ??
      context.register(context.obj({ regular: copy(typeface.fonts.regular.ref), bold: copy(typeface.fonts.bold.ref) }));
    this.#fonts.set(typeface, fonts);
    return fonts;
  }

  /** The bytes that come next in the file. */
  add({ pages, typeface }: Sheets): Uint8Array {
    const context = this.#context;
    for (const operators of pages) {
      const Contents = context.register(context.stream(deflateSync(operators), { Filter: 'FlateDecode' }));
      const page = {
        Type: 'Page',
        Parent: PAGES,
        MediaBox: [0, 0, ...PageSizes.A4],
        Resources: { Font: this.#fontsOf(typeface) },
        Contents,
      };
      this.#pages.push(context.register(context.obj(page)).objectNumber);
    }
    return this.#flush();
  }

  end(): Uint8Array {
    const context = this.#context;
    context.assign(
      PAGES,
      context.obj({ Type: 'Pages', Kids: this.#pages.map((number) => PDFRef.of(number)), Count: this.pageCount }),
    );
    const root = context.register(context.obj({ Type: 'Catalog', Pages: PAGES, Lang: PDFHexString.fromText('es') }));
    const info = context.register(context.obj({ Title: PDFHexString.fromText(this.#title) }));
    const objects = this.#flush();
    const rows = this.#offsets.slice(1).map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`);
    const trailer = `trailer\n<< /Size ${rows.length + 1} /Root ${root} /Info ${info} >>\nstartxref\n${this.#size}\n%%EOF\n`;
    return Buffer.concat([
      objects,
      Buffer.from(`xref\n0 ${rows.length + 1}\n0000000000 65535 f \n${rows.join('')}${trailer}`),
    ]);
  }
}

export function wholePdf(sheets: Sheets): Uint8Array {
  const file = new PdfFile(sheets.title);
  return Buffer.concat([file.add(sheets), file.end()]);
}
