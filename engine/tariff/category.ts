import { memoPer } from '../collections.ts';
import { quoted, Refusal } from '../refusal.ts';
import { fold } from '../spanish.ts';
import type { Catalog } from './catalog.ts';
import { SAY } from './messages.ts';
import { categoriesOf, type TariffTable } from './table.ts';

const squeeze = (text: string) =>
  fold(text)
    .replace(/^tarifa\s*(?=\d)/, 't')
    .replace(/^tarifa|[^a-z0-9]/g, '');

/** How bills print a category with its bracket: T1-R and R2 give "T1-R R2" and "T1-R2". */
function printedForms(category: string, bracketName: string): string[] {
  const stem = category.replace(/-[^-]*$/, '');
  const continues = stem !== category && bracketName.startsWith(category.slice(stem.length + 1));
  return [category + bracketName, ...(continues ? [stem + bracketName] : [])].map(squeeze);
}

const resolved = memoPer<Catalog, string>(1000);

/** The table's name for a category as typed or printed. A printed bracket is dropped: consumption decides it. */
export function resolveCategory(catalog: Catalog, distributor: string, typed: string): string {
  return resolved(catalog, `${distributor} ${typed}`, () => {
    const tables = catalog.priceTables(distributor);
    const categories = [...new Set(tables.flatMap(categoriesOf))].sort();
    if (categories.includes(typed)) return typed;
    const wanted = squeeze(typed);
    const alike = categories.filter((category) => squeeze(category) === wanted);
    const matches = new Set(alike.length > 0 ? alike : tables.flatMap((table) => withBracket(table, wanted)));
    const [match] = matches;
    if (match && matches.size === 1) return match;
    const message = SAY.unknownCategory({ category: quoted(typed), distributor, valid: categories.join(', ') });
    throw new Refusal('unknown-category', message, 'category');
  });
}

function withBracket(table: TariffTable, wanted: string): string[] {
  return table.rows.flatMap(({ category, bracketName }) =>
    category && bracketName && printedForms(category, bracketName).includes(wanted) ? category : [],
  );
}
