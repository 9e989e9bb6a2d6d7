import { expect, test } from 'vitest';
import { changesBy } from '../../../engine/billing/levy-changes.ts';
import { quote } from '../../../engine/index.ts';
import { mergedWith } from '../../../engine/tariff/merge.ts';
import { catalogOf, tables } from '../../support/tables.ts';

const head = { regime: 'general', validFrom: '2030-01-01', validTo: '2030-12-31' };
const levy = (rows, validFrom = head.validFrom) => tables(rows, { ...head, category: undefined, validFrom });
const fondo = (rate, more = {}) => ({ charge: 'surcharge', code: 'fondo', per: 'kWh', rate, ...more });
const muni = (rate, use?) => ({ charge: 'tax', code: 'muni', rate, use });
const prices = catalogOf([{ charge: 'energy', rate: '10' }], head);
const first = levy([fondo('2', { placement: 'subtotal', label: 'Fondo', blockUpTo: '80' })]);
const base = prices.with([...first, ...levy([muni('0.06', 'home'), muni('0.08', 'other')])]);
const billOf = (catalog, more = {}) =>
  quote({ distributor: 'coop', category: 'A', jurisdiction: 'cordoba', month: '2030-09', kwh: 100, ...more }, catalog);
const charged = ({ lines, taxes }, wanted = 'fondo') =>
  [lines, taxes].map((some) => some.filter(({ code }) => code === wanted).map(({ amount }) => amount));

test('a new rate keeps how its levy is charged, even once the first table is revised', () => {
  const catalog = base.with(levy([fondo('3')], '2030-08-01'));
  // 80 kWh × 3
  expect(charged(billOf(catalog))).toEqual([['240.00'], []]);
  expect(billOf(catalog).lines.at(-1).label).toBe('Fondo');
  expect(charged(billOf(catalog.with(levy([fondo('1', { placement: 'subtotal' })]))))).toEqual([['240.00'], []]);
});

test('a levy that changes its placement is charged once for each day', () => {
  const catalog = base.with(levy([fondo('3', { placement: 'after' })], '2030-09-16'));
  // Half of September: 40 kWh × 2 and 40 × 3. October: 80 × 3.
  expect(charged(billOf(catalog))).toEqual([['80.00'], ['120.00']]);
  expect(charged(billOf(catalog, { month: '2030-10' }))).toEqual([[], ['240.00']]);
});

test('an amount without its unit is told of per', () => {
  expect(() => levy([muni('600')])).toThrow(/give per/);
});

test('only a rate that stops is removed', () => {
  const changed = { price: 'tax muni home', change: 'changed', before: '0.06', after: '0.07' };
  expect(changesBy(base, levy([muni('0.07', 'home')])[0])).toMatchObject({
    changes: [changed, { price: 'tax muni other', change: 'removed' }],
    warnings: [expect.stringMatching(/no longer be charged.*other: 0.08.*--merge/)],
  });
  expect(changesBy(base, levy([muni('0.07', 'home')], '2030-07-01')[0])).toMatchObject({
    changes: [changed],
    warnings: [expect.stringMatching(/stay.*other: 0.08/)],
  });
});

test('merging changes one rate alone', () => {
  const merged = (rows) => base.with(mergedWith(base, levy(rows)[0]));
  // 7% and 8% of 1,000 + 80 × 2
  expect([true, false].map((home) => charged(billOf(merged([muni('0.07', 'home')]), { home }), 'muni')[1])).toEqual([
    ['81.20'],
    ['92.80'],
  ]);
  expect(charged(billOf(merged([fondo('3')])))).toEqual([['240.00'], []]);
});

test('a revision that drops a placement says so', () => {
  expect(changesBy(base, levy([fondo('2')])[0]).warnings).toEqual([expect.stringContaining('placement subtotal')]);
});

test('a rate that prevails for nobody says so', () => {
  const [general] = levy([muni('0.07')], '2030-07-01');
  expect(changesBy(base, general).warnings.join()).toContain('changes no bill');
  expect(changesBy(prices.with(levy([muni('0.06', 'home')])), general).warnings.join()).not.toContain(
    'changes no bill',
  );
});

test("a levy's first table lists its rates", () => {
  expect(changesBy(prices, first[0]).taxes).toEqual([
    expect.stringMatching(/fondo.*80.*2\/kWh \(placement subtotal\)/),
  ]);
});
