import { Refusal } from '../../engine/refusal.ts';
import type { Grid, HeaderScore } from './grid.ts';
import { firstRows } from './header.ts';
import type { Source } from './source.ts';
import { openWorkbook } from './workbook/workbook.ts';

/** The first sheet that has the best header: a cover sheet may come before it. */
export async function xlsxGrid(source: Source, score: HeaderScore, notify: (notice: string) => void): Promise<Grid> {
  const sheets = await openWorkbook(source);
  const scores: number[] = [];
  for (const sheet of sheets) scores.push(Math.max(0, ...(await firstRows(sheet)).map(({ cells }) => score(cells))));
  const best = sheets[scores.indexOf(Math.max(...scores))];
  if (!best) throw new Refusal('invalid-file', 'The file is empty.');
  const others = sheets.filter((other) => other !== best).map(({ name }) => name);
  if (others.length > 0) notify(`Read the sheet "${best.name}". Ignored sheets: ${others.join(', ')}.`);
  return best;
}
