import { expect, test } from 'vitest';
import { allRows } from '../../../functions/files/accounts.ts';
import { readCorrections, readReadingsToIssue } from '../../../functions/files/readings.ts';
import { bytesSource } from '../../../functions/files/source.ts';

const first = async (read, text, defaults) =>
  (await allRows(read(bytesSource(Buffer.from(text)), { defaults }), 1))[0].value;

test.each([
  ['cuenta;ajustes;inyectada;jubilado;consumo\n1;-;-;–;\n', { adjustments: null, kwhInjected: null, retiree: null }],
  ['cuenta;desde;hasta;factor;unidad\n1;-;-;-;-\n', { previousDate: null, currentDate: null, multiplier: null }],
  ['cuenta;consumo;inyectada;unidad\n1;2;-;MWh\n', { kwh: '2000', kwhInjected: null }],
  ['cuenta;ajustes\n1;-5\n', { adjustments: [{ label: 'Ajuste', amount: '-5' }] }],
])('a dash in a correction is null: %j', async (text, expected) => {
  expect(await first(readCorrections, text)).toEqual({ account: '1', ...expected });
});

test.each(['cuenta;jurisdicción;fecha actual\n1;-;-\n', '{"account":"1","jurisdiction":null,"currentDate":null}'])(
  'a default fills only what is unsaid: %j',
  async (text) => {
    const defaults = { category: 'A', jurisdiction: 'caba', month: '2030-01' };
    expect(await first(readCorrections, text, defaults)).toEqual({
      ...defaults,
      account: '1',
      jurisdiction: null,
      currentDate: null,
    });
  },
);

test('issuing gives a dash no meaning', async () => {
  expect(await first(readReadingsToIssue, 'cuenta;inyectada\n1;-\n')).toMatchObject({ code: 'invalid-input' });
});
