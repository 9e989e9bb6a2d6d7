import { expect, test } from 'vitest';
import { audit, derive, diffTables, index, quote } from '../../engine/index.ts';
import { stampedReadings } from '../../engine/intervals/request.ts';
import { say } from '../../engine/message.ts';
import { readTariffFiles } from '../../engine/printed/tables/read.ts';
import { orRefusal } from '../../engine/refusal.ts';
import { changed, inputs } from '../support/inputs.ts';
import { shipped, tables } from '../support/tables.ts';

const es = { locale: 'es' };
const spanishOf = (work) => orRefusal(work).detailFor('es').message;
const energy = (rate, more) => ({ category: 'R', charge: 'energy', rate, ...more });

test('a refusal has its dates and its inner phrases in Spanish', () => {
  expect(spanishOf(() => quote({ distributor: 'edenor', category: 'T1-R', month: '1999-03', kwh: 1 }, shipped))).toBe(
    'Ningún cuadro tarifario de edenor cubre del 01/03/1999 al 31/03/1999 (month). Importe uno para esos días.',
  );
  expect(spanishOf(() => tables([energy('1', { blockUpTo: '150.5' })]))).toMatch(
    /^Fila 1: Los bloques de R energy hasta 150,5 /,
  );
  expect(spanishOf(() => tables([energy('1'), { charge: 'setting', code: 'maxKw', value: 'x' }]))).toBe(
    'Fila 2: El parámetro maxKw admite un número, o none, no "x".',
  );
});

test("a procedure's words are English unless another locale is asked for", () => {
  const jujuy = changed(inputs('ejesa-example-2011-12'), { referenceCosts: undefined });
  expect(derive(jujuy).warnings).toContainEqual(expect.stringContaining('is not computed'));
  const derivation = derive(jujuy, shipped, es);
  expect(derivation.warnings).toContainEqual(expect.stringContaining('No se calcula λ'));
  expect(audit(derivation.table, derivation, es).map(({ price }) => price)).toContainEqual(
    expect.stringContaining('hasta 190'),
  );
  expect(index(jujuy, inputs('jujuy-indices'), es).outcome).toMatch(/^La cláusula gatillo .* \d+,\d+ %/);
  expect(index(inputs('edenor-2018-02'), inputs('enre-indices'), es).outcome).toMatch(/cláusula gatillo.*frente a/);
});

test("a diff's warnings", () => {
  const [[before], [after]] = [tables([energy('1')]), tables([energy('10')])];
  expect(diffTables(before, after, es).warnings).toEqual([
    expect.stringMatching(/^Salto inverosímil: R energy pasa de 1 a 10/),
  ]);
});

test("what wasn't understood in a regulator's file", () => {
  const rows = [['Cuadro Tarifario'], ['Tarifa 1-AP'], ['Cargo variable', '$/kWh', '10'], ['Otra cosa', '$/kWh', '1']];
  const file = { name: 'a.xlsx', kind: 'workbook', lines: rows.map((cells, line) => ({ page: 'A', line, cells })) };
  const period = { distributor: 'edenor', validFrom: '2026-01-01', validTo: '2026-01-31' };
  expect(readTariffFiles([file], period, es).notUnderstood).toMatchObject([
    { reason: 'Sus palabras y su unidad no nombran ningún cargo conocido.' },
  ]);
});

test('a listener gets a notice in English, and as a message', () => {
  const start = Date.UTC(2018, 1, 1) / 60_000;
  const rows = [0, 0, 1].map((hour, row) => ({ row: row + 1, local: start + 60 * hour, value: '1' }));
  const heard = [];
  const options = { distributor: 'edenor', category: 'T1-R', unit: 'kwh', stamp: 'start' };
  const [refusal] = stampedReadings(rows, {}, options, shipped, (notice, message) =>
    heard.push(notice, say(message, 'es')),
  );
  expect(heard).toEqual([expect.stringContaining('counted once'), expect.stringContaining('una sola vez')]);
  expect(refusal.detailFor('es').message).toContain(
    'no le sirven 22 de sus 24 intervalos. Por su hora de inicio: 01/02/2018 02:00 falta;',
  );
});
