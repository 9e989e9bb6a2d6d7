import { breakTextIntoLines, PageSizes, PDFDocument, StandardFonts } from '@cantoo/pdf-lib';

/** A letter as a PDF, in a script that the page loads only when one is asked for. */

const [MARGIN, SIZE, LEADING] = [64, 11, 16];

export async function letterPdf(title: string, paragraphs: readonly string[]): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  pdf.setTitle(title);
  pdf.setLanguage('es');
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  const known = new Set(font.getCharacterSet());
  // A standard font has all of Spanish. Another language's letter loses its accent, or else becomes a question mark.
  const printable = (letter: string) =>
    [letter, letter.normalize('NFKD').charAt(0)].find((one) => known.has(one.codePointAt(0) ?? 0)) ?? '?';
  const [width, height] = PageSizes.A4;
  const widthOf = (text: string) => font.widthOfTextAtSize(text, SIZE);
  const lines = paragraphs
    .join('\n\n')
    .normalize()
    .split('\n')
    .map((line) => [...line].map(printable).join(''))
    .flatMap((line) => (line ? breakTextIntoLines(line, [' '], width - 2 * MARGIN, widthOf) : ['']));
  const perPage = Math.floor((height - 2 * MARGIN) / LEADING);
  for (let first = 0; first < lines.length; first += perPage) {
    const text = lines.slice(first, first + perPage).join('\n');
    pdf.addPage(PageSizes.A4).drawText(text, { x: MARGIN, y: height - MARGIN, font, size: SIZE, lineHeight: LEADING });
  }
  return pdf.save();
}
