import { readFile } from 'node:fs/promises';
import fontkit from '@cantoo/fontkit';
import { type PDFContext, PDFDocument, type PDFFont, type PDFRef } from '@cantoo/pdf-lib';
import { Memo, unique } from '../../engine/collections.ts';
import { packageFile } from '../files/package-file.ts';

/** The regular and bold fonts, cut down to some letters once. Laying out and embedding them for each bill is most of its cost. */

export interface Glyph {
  code: string;
  /** At a size of one point. */
  width: number;
}

export interface Typeface {
  context: PDFContext;
  fonts: Record<'regular' | 'bold', { ref: PDFRef; glyphs: Map<string, Glyph> }>;
}

const USUAL = `${String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index))}ÁÉÍÓÚÜÑáéíóúüñ¿¡º°ª«»×·–…φ’`;

async function cut(letters: string): Promise<Typeface> {
  const document = await PDFDocument.create();
  document.registerFontkit(fontkit as never);
  const embed = async (name: string) =>
    document.embedFont(await readFile(packageFile('dist', 'fonts', name)), { subset: true });
  const [regular, bold] = [await embed('regular.ttf'), await embed('bold.ttf')];
  const sets = [regular, bold].map((font) => new Set(font.getCharacterSet()));
  const known = [...letters].filter((letter) => sets.every((set) => set.has(letter.codePointAt(0) ?? 0)));
  // One at a time, so that no ligature keeps the text from being searched and copied.
  const described = (font: PDFFont) => ({
    ref: font.ref,
    glyphs: new Map(
      known.map((letter) => [
        letter,
        { code: font.encodeText(letter).asString(), width: font.widthOfTextAtSize(letter, 1) },
      ]),
    ),
  });
  const fonts = { regular: described(regular), bold: described(bold) };
  await document.flush();
  return { context: document.context, fonts };
}

const typefaces = new Memo<Promise<Typeface>>(50);

/** With the usual letters of Spanish, and any others in this text. */
export function typefaceFor(text: string): Promise<Typeface> {
  const more = unique(text.normalize().match(/[^ -~]/gu) ?? [])
    .filter((letter) => !USUAL.includes(letter))
    .sort()
    .join('');
  return typefaces.get(more, () => cut(USUAL + more));
}
