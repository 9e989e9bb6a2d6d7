import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coverage } from '../../../engine/regimes/coverage.ts';
import { diffAgainstCatalog } from '../../../engine/tariff/diff.ts';
import { sheetFromTable, tablesFromSheet } from '../../../engine/tariff/sheet.ts';
import { catalogOf, refusalOf, shipped, tables } from '../../support/tables.ts';

const energy = (fields) => ({ charge: 'energy', rate: '1', ...fields });

test.each([
  ['a gap between brackets', [energy({ bracket: 'kwh<=100' }), energy({ bracket: 'kwh>200' })], 2, /gap between/],
  [
    'a limit that neither side holds',
    [energy({ bracket: 'kwh<100' }), energy({ bracket: 'kwh>100' })],
    2,
    /gap between/,
  ],
  ['a limit that both sides hold', [energy({ bracket: 'kwh<=100' }), energy({ bracket: 'kwh>=100' })], 2, /overlap/],
  ['no top bracket', [energy({ bracket: 'kwh<=100' })], 1, /gap above/],
  ['no last block', [energy({ blockUpTo: '10' }), energy({ blockUpTo: '20' })], 2, /leave a gap/],
  ['two last blocks', [energy({ blockUpTo: '10' }), energy({ code: 'X' }), energy({ code: 'Y' })], 3, /overlaps row 2/],
  ['a duplicate', [energy(), energy({ rate: '2' })], 2, /duplicates row 1/],
  ['a missing band', [energy({ charge: 'energyPeak' }), energy({ charge: 'energyRest' })], 1, /energyValley/],
  ['a missing rate', [energy({ rate: undefined })], 1, /rate is missing/],
  ['a percentage for a fraction', [{ charge: 'tax', code: 'iva', rate: '21' }], 1, /0\.21/],
  ['a misspelt setting', [energy(), { charge: 'setting', code: 'peekHours', value: 'none' }], 2, /peakHours/],
  ['tables that overlap', [energy(), energy({ validFrom: '2030-06-01' })], 2, /overlap those of row 1/],
  ['two currencies', [energy(), energy({ charge: 'fixed', currency: 'USD' })], 2, /currency/],
])('refuses %s, naming the row', (_, rows, row, message) => {
  expect(refusalOf(() => tables(rows))).toMatchObject({ row, message: expect.stringMatching(message) });
});

test('row order never matters', () => {
  const rows = sheetFromTable(shipped.tableOn('panama-example', '2025-03-01'));
  const shuffled = fc.shuffledSubarray(rows, { minLength: rows.length });
  fc.assert(
    fc.property(shuffled, (order) => void expect(tablesFromSheet(order)).toEqual(tablesFromSheet(rows))),
    { numRuns: 10 },
  );
});

test('a diff gives each change, and warns of a misplaced decimal mark', () => {
  const before = catalogOf([energy({ rate: '1.50' }), { charge: 'fixed', rate: '10' }]);
  const [next] = tables([energy({ rate: '150' }), { charge: 'fixed', rate: '11' }], {
    validFrom: '2031-01-01',
    validTo: '2031-01-31',
  });
  const { changes, warnings } = diffAgainstCatalog(before, next);
  expect(changes.map(({ price, percent }) => [price, percent])).toEqual([
    ['A fixed', '10.0'],
    ['A energy', '9900.0'],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/Implausible jump: A energy goes from 1.50 to 150/)]);
});

test('coverage shows the gaps', () => {
  expect(coverage(shipped).find(({ distributor }) => distributor === 'edesur').gaps).toEqual([
    { from: '2025-07-01', to: '2026-04-30' },
    { from: '2026-06-01', to: '2026-09-30' },
  ]);
});
