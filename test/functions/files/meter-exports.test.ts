import { expect, test } from 'vitest';
import { readIntervals } from '../../../functions/files/intervals.ts';
import { bytesSource } from '../../../functions/files/source.ts';
import { shipped } from '../../support/tables.ts';

const read = (content, options, reading) =>
  readIntervals(bytesSource(content), { distributor: 'edenor', category: 'T2', ...options }, shipped, reading);
const stamp = (minutes) => new Date(Date.UTC(2018, 2, 5, 0, minutes)).toISOString().slice(0, 16).replace('T', ' ');
const lines = (cells, { count = 24, step = 60 } = {}) =>
  Array.from({ length: count }, (_, index) => `${stamp(index * step)};${cells.call ? cells(index) : cells}`);
const day = (headings, ...rest) => [`Fecha y hora;${headings}`, ...lines(...rest)].join('\n');
const QUARTERS = { count: 96, step: 15 };

test.each([
  ['Wh', day('Consumo;Unidad', '500;Wh'), { kwh: '12' }],
  ['kW', day('Consumo;Unidad', '100;kW', QUARTERS), { kwh: '2400', kw: '100' }],
  ['a multiplier', day('kWh;Multiplicador', '2;60'), { kwh: '2880' }],
  ['two channels', day('Activa entregada;kWh recibidos', '10;1'), { kwh: '240', kwhInjected: '24' }],
  ['a quality', day('kWh;Tipo de lectura', '2;Estimada'), { readingType: 'estimated' }],
  ['a demand', day('kWh;Demanda máxima (kW)', (hour) => `20;${hour === 9 ? 55 : 25}`), { kwh: '480', kw: '55' }],
  ['English headings', day('Active_energy;Reactive_energy', '2;1'), { kwh: '48', kvarh: '24' }],

  ['a row repeated', `${day('kWh', '2')}\n${lines('2')[5]}`, { kwh: '48', readingType: 'actual' }],
  [
    'a row for each channel',
    `${day('Read Value;Read Type', '2;Active Import (kWh)')}\n${lines('1;Active Export (kWh)').join('\n')}`,
    { kwh: '48', kwhInjected: '24' },
  ],
])('a file with %s', async (_, content, wanted) => {
  expect(await read(content)).toMatchObject([wanted]);
});

test('a file with no header needs only its unit', async () => {
  await expect(read(lines('2').join('\n'))).rejects.toThrow(/--unit/);
  expect(await read(lines('2').join('\n'), { unit: 'kwh' })).toMatchObject([{ kwh: '48' }]);
});

test('values that only rise are a register', async () => {
  const content = day('Energía activa (kWh)', (hour) => 6200 + 2 * hour, { count: 25 });
  await expect(read(content)).rejects.toThrow(/only rise/);
  expect(await read(content, { cumulative: true })).toMatchObject([{ kwh: '48', kw: '2' }]);
  const bare = Array.from({ length: 24 }, (_, hour) => 6200 + hour).join('\n');
  await expect(read(bare, { start: '2018-03-05', stepMinutes: 60, unit: 'kwh' })).rejects.toThrow(/only rise/);
});

test('a short gap is filled on request, and marks the reading', async () => {
  const without = (count) => ['Fecha y hora;kWh', ...lines('2', QUARTERS).toSpliced(40, count)].join('\n');
  expect(await read(without(2))).toMatchObject([{ message: expect.stringContaining('--fill-gaps') }]);
  expect(await read(without(2), { fillGaps: 120 })).toMatchObject([{ kwh: '192', readingType: 'estimated' }]);
  expect(await read(without(9), { fillGaps: 120 })).toMatchObject([{ code: 'incomplete-intervals' }]);
});

test('a series that is mostly gaps is not filled', async () => {
  const sparse = day('kWh', (index) => index % 3, { count: 200, step: 60 });
  await expect(read(sparse, { stepMinutes: 15, stamp: 'start', fillGaps: 120 })).rejects.toThrow(/too many to fill/);
});

test("CAMMESA's SMEC layout", async () => {
  const rows = Array.from({ length: 96 }, (_, index) => {
    const time = index === 95 ? '24:00' : stamp(15 * (index + 1)).slice(11);
    return `${index === 0 ? ' 3/05/18 ' : ''}${time}\t0\t25\t13200`;
  });
  const content = ['Kwh\t\t\t', 'Time \tMEDID01P\tMEDID01P\tMEDID01P', ...rows].join('\n');
  expect(await read(content)).toMatchObject([{ kwh: '2400', kw: '100', currentDate: '2018-03-05' }]);
});

test("a column in UTC is turned into the distributor's time", async () => {
  const rows = lines((hour) => (hour === 22 ? 9 : 2), { count: 27 }).slice(3);
  const content = ['Fecha y hora (UTC);kWh', ...rows].join('\n');
  expect(await read(content)).toMatchObject([{ kwh: '55', kwAt: '2018-03-05T19:00' }]);
});

test('an unknown heading is named, and can be explained', async () => {
  const content = day('kWh', '2').replace('Fecha y hora', 'Instante');
  await expect(read(content)).rejects.toThrow(/"Instante"/);
  expect(await read(content, {}, { layout: { columns: { Instante: 'time' } } })).toMatchObject([{ kwh: '48' }]);
});
