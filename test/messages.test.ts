import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Refusal } from '../engine/index.ts';
import { date, messages, number, said, say, text } from '../engine/message.ts';
import { englishIn } from './support/english.ts';
import { projectPath } from './support/tables.ts';

const paths = ['engine', 'functions'].flatMap((layer) =>
  readdirSync(projectPath(layer), { recursive: true })
    .filter((name) => /messages(\/[\w-]+)?\.ts$/.test(name))
    .map((name) => projectPath(`${layer}/${name}`)),
);
const catalogues = (await Promise.all(paths.map((path) => import(path)))).flatMap(Object.values);
const anything = new Proxy({}, { get: () => ['1'] });
const all = catalogues.flatMap(Object.values).flatMap((make) => (typeof make === 'function' ? make(anything) : []));

test('every message has its own id, and Spanish with no English in it', () => {
  expect(all.length).toBeGreaterThan(300);
  expect(all.map(({ id }) => id).filter((id, index, ids) => ids.indexOf(id) !== index)).toEqual([]);
  const words = ({ es }) => es.map((part) => (typeof part === 'string' ? part : '1')).join('');
  expect(all.filter((message) => englishIn(words(message)).length > 0).map(words)).toEqual([]);
});

test("numbers and dates take the reader's form, after being stored too, and the user's text stays as it is", () => {
  const { used } = messages('test', {
    used: ({ kwh, day, name }) => ({
      en: text`${name}: ${number(kwh)} on ${date(day)}`,
      es: text`${name}: ${number(kwh)} el ${date(day)}`,
    }),
  });
  const stored = JSON.parse(JSON.stringify(used({ kwh: '12345.6', day: '2026-03-01', name: '2026-03-01 1.5' })));
  expect([say(stored), say(stored, 'es'), said({ stored }, 'es-PA').stored]).toEqual([
    '2026-03-01 1.5: 12345.6 on 2026-03-01',
    '2026-03-01 1.5: 12.345,6 el 01/03/2026',
    '2026-03-01 1.5: 12,345.6 el 01/03/2026',
  ]);
});

test("a library's caller can still make a refusal of their own text", () => {
  expect(new Refusal('not-found', 'Gone.', 'id').atRow(2).detail).toEqual({
    code: 'not-found',
    message: 'Row 2: Gone.',
    field: 'id',
  });
});
