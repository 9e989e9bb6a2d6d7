import { expect, test } from 'vitest';
import { intervalReadings } from '../../../engine/intervals/request.ts';
import { allRows, readPayments } from '../../../functions/files/accounts.ts';
import { readIntervals } from '../../../functions/files/intervals.ts';
import { readReadings } from '../../../functions/files/readings.ts';
import { bytesSource } from '../../../functions/files/source.ts';
import { shipped } from '../../support/tables.ts';

const T2 = { distributor: 'edenor', category: 'T2' };
async function read(lines, options = {}, layout = {}) {
  const notices = [];
  const results = await readIntervals(bytesSource(lines.join('\n')), { ...T2, ...options }, shipped, {
    layout,
    notify: (notice) => notices.push(notice),
  });
  return { results, said: notices.join(' ') };
}
/** From the last day of February, so that 48 hours are two periods. */
const stamp = (hour) => new Date(Date.UTC(2018, 1, 28, hour)).toISOString().slice(0, 16).replace('T', ' ');
const hours = (cells, length = 24) =>
  Array.from({ length }, (_, hour) => `${stamp(hour)};${cells.call ? cells(hour) : cells}`);
const clock = Array.from({ length: 24 }, (_, hour) => stamp(hour).slice(11));
const ones = ';1'.repeat(24);

test.each([
  ['tariff registers', ['time;Import T1 kWh;Import T2 kWh', ...hours('1;0,5')], {}, {}, { kwh: '36' }, /are added/],
  ['two named columns', ['time;A;B', ...hours('1;2')], {}, { columns: { A: 'kwh', B: 'kwh' } }, { kwh: '72' }, /added/],
  [
    'a rival',
    ['time;kwh;consumo', ...hours('1;2')],
    {},
    { columns: { kwh: 'kwh' } },
    { kwh: '24' },
    /"consumo" is left/,
  ],
  ['a spare value', ['time;kwh;valor', ...hours('1;2')], {}, {}, { kwh: '24' }, /not billed: "valor"/],
  ['exports', ['time;consumo_kWh;energiaVertida_kWh', ...hours('1;2')], {}, {}, { kwh: '24', kwhInjected: '48' }, /^$/],
  ['a day a row', [`Fecha;${clock.join(';')};Total kWh`, `28/02/2018${ones};24`], {}, {}, { kwh: '24' }, /Total kWh/],
  [
    'numbered hours',
    [`Fecha;${clock.map((_, at) => `H${at + 1}`).join(';')}`, `28/02/2018${ones}`],
    { unit: 'wh' },
    {},
    { kwh: '0.024' },
    /^$/,
  ],
  ['Wh', ['time;consumo', ...hours('500')], { unit: 'wh' }, {}, { kwh: '12' }, /^$/],
  ['Wh said twice', ['time;Wh', ...hours('500')], { unit: 'wh' }, {}, { kwh: '12' }, /^$/],
  [
    'named channels',
    ['time;canal;kwh', ...hours('X;1'), ...hours('Y;1'), ...hours('Z;230')],
    {},
    { channels: { X: 'kwh', Y: 'kwh', Z: 'ignore' } },
    { kwh: '48' },
    /^$/,
  ],
  [
    'spans',
    ['Energy consumption time period;kwh', ...clock.map((_, at) => `${stamp(at)}:00 to ${stamp(at + 1)}:00;2`)],
    {},
    {},
    { kwh: '48' },
    /^$/,
  ],
  [
    'an error code',
    ['time;kwh', ...hours((hour) => (hour === 9 ? 4295 : 50))],
    {},
    {},
    { kw: '4295' },
    /09:00 has 4,?295 kWh/,
  ],
])('%s', async (_, lines, options, layout, wanted, notice) => {
  expect(await read(lines, options, layout)).toMatchObject({ results: [wanted], said: expect.stringMatching(notice) });
});

test('a total is not added to its registers, and an empty register is not zero', async () => {
  await expect(read(['time;T1 kWh;T2 kWh;Total kWh', ...hours('1;1;2')])).rejects.toThrow(/both mean kwh/);
  const { results } = await read(['time;T1 kWh;T2 kWh', ...hours((hour) => (hour === 3 ? '1;' : '1;1'))]);
  expect(results).toMatchObject([{ code: 'incomplete-intervals' }]);
});

test.each([
  '2018-03-01 25:00;1;kWh',
  '2018-03-01 06:01;1;kWh',
  'ayer;1;kWh',
  '2081-03-01 06:00;1;kWh',
  ';1;kWh',
  '2018-03-01 06:00;1;-',
])('the row %s costs only its period', async (row) => {
  const { results } = await read(['time;valor;unidad', ...hours('1;kWh', 48).toSpliced(30, 0, row)]);
  expect(results).toMatchObject([{ kwh: '24' }, { message: expect.stringContaining('Row 32') }]);
});

test('a register that drops to zero is never summed, nor its way back billed', async () => {
  const lines = (...zeros) => ['time;kwh', ...hours((hour) => (zeros.includes(hour) ? 0 : 5000 + hour), 49)];
  await expect(read(lines(0, 5, 6, 20, 30))).rejects.toThrow(/only rise/);
  const refused = { code: 'incomplete-intervals' };
  expect((await read(lines(24), { cumulative: true })).results).toMatchObject([refused, refused]);
});

test.each([
  ['Inicio UTC', {}, '2018-02-28T19:00'],
  ['Inicio UTC', { columns: { 'Inicio UTC': 'time' } }, '2018-02-28T19:00'],
  ['UTC Time', {}, '2018-02-28T19:00'],
  ['Start (GMT-2)', {}, '2018-02-28T21:00'],
])('the heading %s is not local time', async (heading, layout, kwAt) => {
  const lines = [`${heading};kwh`, ...hours((hour) => (hour === 22 ? 9 : 2), 48)];
  const { results, said } = await read(lines, { stamp: 'start', dates: ['2018-02-27', '2018-02-28'] }, layout);
  expect(results).toMatchObject([{ kwh: '55', kwAt }]);
  expect(said).toMatch(/UTC/);
});

test('demand is averaged over a stated window', () => {
  const values = Array.from({ length: 288 }, (_, at) => (at === 121 ? 4 : 1));
  const request = { ...T2, start: '2018-03-05', stepMinutes: 5, unit: 'kwh', values };
  const over = (more) => intervalReadings({ ...request, ...more }, shipped);
  expect(over({})).toMatchObject([{ kw: '48' }]);
  expect(over({ demandMinutes: 15 })).toMatchObject([{ kwh: '291', kw: '24', kwAt: '2018-03-05T10:00' }]);
  expect(over({ demandMinutes: 15, unit: 'kw' })).toMatchObject([{ kw: '2' }]);
  expect(over({ unit: 'wh' })).toMatchObject([{ kwh: '0.291' }]);
  expect(() => over({ demandMinutes: 12 })).toThrow(/whole number/);
});

test('no data row is taken for the header', async () => {
  const count = async (reader, content, columns) =>
    (await allRows(reader(bytesSource(content), { layout: { columns } }), 9)).length;
  expect(await count(readReadings, 'Nro;Medido\n7;300\n8;300\n1;300\n9;300', { 1: 'account', 2: 'kwh' })).toBe(4);
  expect(await count(readReadings, '7;300;kWh\n8;300;kWh', { 1: 'account', 2: 'kwh' })).toBe(2);
  const columns = { 1: 'account', 2: 'date', 3: 'amount', 4: 'reference' };
  expect(await count(readPayments, '1;2026-04-14;100,00;R-1\n5;2026-04-15;200,00;R-2', columns)).toBe(2);
});
