import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseReading, rate } from '../../dist/engine/index.js';
import { billDocument } from '../../dist/functions/documents/bill-document.js';
import { shippedCatalog } from '../../dist/functions/files/index.js';
import { projectPath, row, runNode, sideBySide } from './measure.ts';

const EXTRACT = `
import { readdirSync, readFileSync } from 'node:fs';
import { getResolvedPDFJS } from 'unpdf';
const { getDocument } = await getResolvedPDFJS();
for (const name of readdirSync(process.argv[1])) {
  const task = getDocument({ data: new Uint8Array(readFileSync(process.argv[1] + '/' + name)), verbosity: 0 });
  const document = await task.promise;
  for (let page = 1; page <= document.numPages; page++) await (await document.getPage(page)).getTextContent();
  await task.destroy();
}`;

export async function readingPdfs(folder) {
  const catalog = await shippedCatalog();
  const pdfs = [];
  for (let count = 1; count <= 20; count++) {
    const reading = parseReading({
      distributor: 'edenor',
      category: 'T1-R',
      month: '2026-11',
      kwh: 45 * count,
      jurisdiction: 'caba',
    });
    const bill = rate(reading, catalog);
    pdfs.push(
      (
        await billDocument(
          [{ number: 1, kind: 'bill', issuedAt: '2026-12-01', ...bill.period, body: { reading, bill } }],
          '1',
        )
      ).pdf,
    );
  }
  const folderOf = (count) => {
    const path = join(folder, String(count));
    mkdirSync(path);
    for (let index = 0; index < count; index++) writeFileSync(join(path, `${index}.pdf`), pdfs[index % pdfs.length]);
    return path;
  };
  const [some, many] = [folderOf(500), folderOf(2500)];
  const checked = (path) => runNode([projectPath('dist/functions/cli/main.js'), 'check', path, '--format', 'csv']);
  const [floor, ours] = await sideBySide(
    3,
    () => runNode(['--input-type=module', '-e', EXTRACT, some]).ms,
    () => checked(some).ms,
  );
  const [small, large] = [checked(some).megabytes, checked(many).megabytes];
  return [
    row(
      'Read and check 500 PDFs',
      `${(ours / 1000).toFixed(1)} s, ${(ours / floor).toFixed(2)} x PDF.js`,
      '2 x',
      ours <= 2 * floor,
    ),
    row(
      'Memory for 500 and 2,500 PDFs',
      `${small.toFixed(0)} and ${large.toFixed(0)} MB`,
      'Within 30%',
      large < 1.3 * small,
    ),
  ];
}
