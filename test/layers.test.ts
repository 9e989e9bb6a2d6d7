import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { projectPath } from './support/tables.ts';

function sources(layer) {
  const names = readdirSync(projectPath(layer), { recursive: true }).filter((name) => name.endsWith('.ts'));
  return names.map((name) => ({ path: join(layer, name), text: readFileSync(projectPath(join(layer, name)), 'utf8') }));
}

function imported(layer) {
  const targets = sources(layer).flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |import\()'([^']+)'/g)].map(
      ([, target]) => (target.startsWith('.') ? relative('.', join(dirname(path), target)) : target).split('/')[0],
    ),
  );
  return [...new Set(targets)].sort();
}

test('the engine imports only itself and pure libraries', () => {
  expect(imported('engine')).toEqual([
    'decimal.js',
    'engine',
    'fastest-levenshtein',
    'jsep',
    'ml-matrix',
    'temporal-polyfill',
    'zod',
  ]);
});

test('the engine reads no clock, environment or network', () => {
  expect(
    sources('engine')
      .filter(({ text }) => /Date\.now|new Date\(\)|Temporal\.Now|process\.|fetch\(|Math\.random/.test(text))
      .map(({ path }) => path),
  ).toEqual([]);
});

test('functions import the engine, and never the infrastructure', () => {
  expect(imported('functions').filter((name) => /^(engine|infra|scripts|aws-cdk-lib)$/.test(name))).toEqual(['engine']);
});

/** The files at the top of the engine are shared by all, and index.ts gathers all. */
const ENGINE_ORDER = [
  '',
  'tariff',
  'reading',
  'procedure',
  'regimes',
  'billing',
  'check',
  'printed',
  'ledger',
  'reconcile',
  'intervals',
  'advice',
];

test("each of the engine's folders imports only those before it, types included", () => {
  const rank = (path) => ENGINE_ORDER.indexOf(path.split('/').length > 2 ? path.split('/')[1] : '');
  const files = sources('engine').filter(({ path }) => path !== 'engine/index.ts');
  const upward = files.flatMap(({ path, text }) =>
    [...text.matchAll(/from '(\.[^']+)'/g)]
      .map(([, target]) => join(dirname(path), target))
      .filter((target) => rank(target) > rank(path) || rank(path) < 0)
      .map((target) => `${path} -> ${target}`),
  );
  expect(upward).toEqual([]);
});
