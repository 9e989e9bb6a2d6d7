import { readFileSync } from 'node:fs';
import fontkit from '@cantoo/fontkit';
import { PDFDocument } from '@cantoo/pdf-lib';
import { projectPath } from './tables.ts';

const FONT = readFileSync(projectPath('node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'));

/** Each page is lines of text. A bar starts the line's next column. */
export async function textPdf(pages, { columns = [30, 330, 410, 490], password } = {}) {
  const document = await PDFDocument.create();
  document.registerFontkit(fontkit);
  const font = await document.embedFont(FONT, { subset: true });
  for (const lines of pages) {
    const page = document.addPage([595, 842]);
    lines.forEach((line, row) => {
      for (const [column, text] of line.split('|').entries())
        if (text) page.drawText(text, { font, size: 7, x: columns[column], y: 810 - 11 * row });
    });
  }
  if (password) document.encrypt({ userPassword: password, ownerPassword: password });
  return Buffer.from(await document.save());
}

/** A page with a drawing and no text, as a scan has. */
export async function scanPdf() {
  const document = await PDFDocument.create();
  document.addPage().drawRectangle({ x: 50, y: 50, width: 400, height: 600 });
  return Buffer.from(await document.save());
}
