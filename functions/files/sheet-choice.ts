import { unique } from '../../engine/collections.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { fold } from '../../engine/spanish.ts';
import { squeeze } from './columns.ts';
import { cellText } from './grid.ts';
import { firstRows, headerScore } from './header.ts';
import type { Layout } from './headings.ts';
import { namedBy } from './headings.ts';
import type { FileMapping } from './mapping.ts';
import { FILE } from './messages.ts';
import type { Notify } from './notify.ts';
import type { Sheet } from './workbook/workbook.ts';

/** Which of a workbook's sheets to read. One that is like the best is another route, and a cover or a summary isn't. */

const LIKE = 2 / 3;

async function fieldsOf(sheet: Sheet, layout: Layout, mapping: FileMapping): Promise<string[]> {
  const score = headerScore(layout, mapping);
  const [best] = (await firstRows(sheet)).sort((a, b) => score(b.cells) - score(a.cells));
  const mapped = Object.keys(mapping.columns ?? {}).map(squeeze);
  return (
    best?.cells.flatMap(
      (cell) => namedBy(layout, cell)?.field ?? mapped.filter((name) => name === squeeze(cellText(cell))),
    ) ?? []
  );
}

export async function chosenSheets(
  sheets: readonly Sheet[],
  layout: Layout,
  mapping: FileMapping,
  notify: Notify,
): Promise<Sheet[]> {
  const names = (some: readonly Sheet[]) => some.map(({ name }) => quoted(name)).join(', ');
  if (mapping.sheets?.length)
    return unique(mapping.sheets).map((name) => {
      const sheet = sheets.find((one) => fold(one.name) === fold(name));
      if (!sheet)
        throw new Refusal('invalid-file', FILE.noSheet({ name: quoted(name), known: names(sheets) }), 'sheets');
      return sheet;
    });
  const found = new Map<Sheet, string[]>();
  for (const sheet of sheets.filter(({ isHidden }) => !isHidden))
    found.set(sheet, await fieldsOf(sheet, layout, mapping));
  const [[best, fields = []] = []] = [...found].sort(([, a], [, b]) => b.length - a.length);
  if (!best) throw new Refusal('invalid-file', FILE.empty());
  const isLike = (own: string[]) => {
    const shared = own.filter((field) => fields.includes(field));
    return shared.length >= Math.max(1, LIKE * fields.length) && own.includes('account') === fields.includes('account');
  };
  const chosen = [...found].flatMap(([sheet, own]) =>
    sheet === best || (!layout.takesOneSheet && isLike(own)) ? sheet : [],
  );
  const others = sheets.filter((sheet) => !chosen.includes(sheet));
  if (others.length > 0) notify(FILE.sheetsRead({ read: names(chosen), ignored: names(others) }));
  return chosen;
}
