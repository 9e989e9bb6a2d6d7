import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quote } from '../../../engine/billing/rate.ts';
import { onlyRefusal, Refusal } from '../../../engine/refusal.ts';
import { billsOf } from '../../support/reading-forms.ts';
import { shipped } from '../../support/tables.ts';
import { xlsx } from '../../support/xlsx.ts';

const two = (number) => String(number).padStart(2, '0');
const readings = fc
  .array(
    fc.tuple(
      fc.integer({ min: 1, max: 28 }),
      fc.integer({ min: 0, max: 90_000 }),
      fc.integer({ min: 1, max: 25_000 }),
      fc.constantFrom(1, 1, 40),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((rows) =>
    rows.map(([day, tenths, used, multiplier], index) => ({
      account: `00${index + 1}`,
      category: index % 2 ? 'T1-G' : 'T1-R',
      previousDate: `2018-02-${two(day)}`,
      currentDate: `2018-03-${two(day)}`,
      previousRead: String(tenths / 10),
      currentRead: String((tenths + used) / 10),
      multiplier: String(multiplier),
    })),
  );

const HEADINGS = {
  account: ['account', 'Cuenta', 'Nº Suministro', 'Nro. Socio'],
  category: ['category', 'TARIFA', 'Categoría', 'Cat.'],
  previousDate: ['previousDate', 'Fecha anterior', 'Desde', 'F. Ant.', 'Fecha toma previa'],
  currentDate: ['currentDate', 'Fecha actual', 'Hasta', 'Fec. Act.'],
  previousRead: ['previousRead', 'Lectura anterior (kWh)', 'Lect. Ant.', 'Estado anterior'],
  currentRead: ['currentRead', 'Lectura actual', 'Lect. Act.', 'Est. Act.'],
  multiplier: ['multiplier', 'Constante', 'Cte.', 'Factor', 'Relación TI'],
};
const grouped = (text, group, mark) =>
  text
    .replace('.', '|')
    .replace(/\B(?=(\d{3})+(\||$))/g, group)
    .replace('|', mark);
const NUMBERS = [
  (text) => text,
  (text) => text.replace('.', ','),
  (text) => grouped(text, '.', ','),
  (text) => grouped(text, ',', '.'),
];
const DATES = ['$1-$2-$3', '$3/$2/$1', '$2/$3/$1', '$3.$2.$1'];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'latin1'),
];

const forms = fc.record({
  fields: fc.shuffledSubarray(Object.keys(HEADINGS), { minLength: 7 }),
  headings: fc.record(
    Object.fromEntries(Object.entries(HEADINGS).map(([field, all]) => [field, fc.constantFrom(...all)])),
  ),
  number: fc.constantFrom(...NUMBERS),
  date: fc.constantFrom(...DATES),
  encode: fc.constantFrom(...ENCODINGS),
  separator: fc.constantFrom(',', ';', '\t'),
  end: fc.constantFrom('\n', '\r\n'),
  format: fc.constantFrom('csv', 'csv', 'xlsx', 'xlsx-text'),
  extras: fc.subarray(['title', 'blank', 'totals', 'header']),
});

function written(rows, { fields, headings, number, date, encode, separator, end, format, extras }) {
  const cellOf = (field, value) => {
    if (field.endsWith('Date'))
      return format === 'xlsx'
        ? { date: Date.parse(value) / 86_400_000 + 25_569 }
        : value.replace(/(.+)-(.+)-(.+)/, date);
    if (field === 'account' || field === 'category') return value;
    return format === 'xlsx' ? Number(value) : number(value);
  };
  const header = fields.map((field) => headings[field]);
  const when = (extra, cells) => (extras.includes(extra) ? [cells] : []);
  const [first, ...others] = rows.map((row) => fields.map((field) => cellOf(field, row[field])));
  const grid = [
    ...when('title', ['Lecturas de la ruta 7']),
    header,
    first,
    ...when(
      'blank',
      fields.map(() => ''),
    ),
    ...when('header', header),
    ...others,
    ...when(
      'totals',
      fields.map((field) => ({ account: 'Total ruta 7', currentRead: '999' })[field] ?? ''),
    ),
  ];
  if (format !== 'csv') return xlsx(grid);
  return encode(
    grid.map((cells) => cells.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator)).join(end),
  );
}

test('however readings are written, they give the same bills or a refusal', async () => {
  let whole = 0;
  await fc.assert(
    fc.asyncProperty(readings, forms, async (rows, form) => {
      const wanted = rows.map((row) => quote({ ...row, distributor: 'edenor', jurisdiction: 'caba' }, shipped));
      const results = await billsOf(written(rows, form)).catch((error) => [onlyRefusal(error)]);
      const bills = results.filter((result) => !(result instanceof Refusal));
      for (const bill of bills) expect(bill).toEqual(wanted.find(({ account }) => account === bill.account));
      if (bills.length === results.length) expect(bills).toHaveLength(rows.length);
      if (bills.length === rows.length) whole++;
    }),
    { seed: 15, numRuns: 400 },
  );
  // Two of the headings are unknown on purpose, which stops about a third of the files.
  expect(whole).toBeGreaterThan(200);
});
