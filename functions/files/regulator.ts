import { LIMITS } from '../../engine/limits.ts';
import { verbatim } from '../../engine/message.ts';
import type { PrintedLine, RegulatorFile } from '../../engine/printed/tables/found.ts';
import { printedLines } from '../../engine/printed/tables/layout.ts';
import { typedReader } from '../../engine/printed/tables/numbers.ts';
import type { ReadingOptions, TableReading } from '../../engine/printed/tables/read.ts';
import { readTariffFiles } from '../../engine/printed/tables/read.ts';
import { isPdf, isPicture, Unreadable } from '../../engine/printed/unreadable.ts';
import { onlyRefusal, Refusal } from '../../engine/refusal.ts';
import type { Cell } from './grid.ts';
import { isBlank } from './grid.ts';
import { FILE } from './messages.ts';
import type { Source } from './source.ts';
import { allBytes } from './source.ts';

export interface NamedSource {
  name: string;
  source: Source;
}

const WORKBOOK_BYTES = 8 * 2 ** 20;

async function workbookLines(source: Source): Promise<PrintedLine[]> {
  const { openWorkbook } = await import('./workbook/workbook.ts');
  const lines: { page: string; line: number; cells: readonly Cell[] }[] = [];
  for (const sheet of (await openWorkbook(source, WORKBOOK_BYTES)).filter(({ isHidden }) => !isHidden))
    for await (const rows of sheet.rows())
      for (const { line, cells } of rows) if (!isBlank(cells)) lines.push({ page: sheet.name, line, cells });
  const typed = typedReader(
    lines.flatMap(({ cells }) => cells.flatMap((cell) => (typeof cell === 'string' ? cell.trim() : []))),
  );
  const textOfCell = (cell: Cell) => (typeof cell === 'string' ? typed(cell.trim()) : cell.text);
  return lines.map((line) => ({ ...line, cells: line.cells.map(textOfCell) }));
}

async function opened({ name, source }: NamedSource): Promise<RegulatorFile> {
  const bytes = await allBytes(source, LIMITS.pdfBytes, verbatim(name));
  try {
    if (bytes.toString('latin1', 0, 2) === 'PK') return { name, kind: 'workbook', lines: await workbookLines(source) };
    if (isPicture(bytes)) throw new Unreadable('scan');
    if (isPdf(bytes)) {
      const { pdfPages } = await import('./pdf-text.ts');
      return { name, kind: 'annex', lines: printedLines(await pdfPages(bytes)) };
    }
    if (!/<table[\s>]/i.test(bytes.toString('latin1'))) throw new Refusal('invalid-file', FILE.neitherPdfNorWorkbook());
    const { pageLines } = await import('./regulator-page.ts');
    return { name, kind: 'page', lines: pageLines(bytes) };
  } catch (error) {
    const { code, message } = onlyRefusal(error).reason;
    throw new Refusal(code, FILE.inFile({ name, cause: message }));
  }
}

/** A price table from a regulator's files. `period` is `{ distributor, validFrom, validTo }`. */
export async function readRegulatorFiles(
  sources: readonly NamedSource[],
  period: object,
  options: ReadingOptions = {},
): Promise<TableReading> {
  if (sources.length > LIMITS.regulatorFiles)
    throw new Refusal('too-large', FILE.tooManyFiles({ most: LIMITS.regulatorFiles }));
  const files: RegulatorFile[] = [];
  for (const source of sources) files.push(await opened(source));
  return readTariffFiles(files, period, options);
}
