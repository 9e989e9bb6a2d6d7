import { expect, test } from 'vitest';
import { readIntervals } from '../../../functions/files/intervals.ts';
import { bytesSource } from '../../../functions/files/source.ts';
import { shipped } from '../../support/tables.ts';
import { xlsx } from '../../support/xlsx.ts';

const read = (content, options) =>
  readIntervals(bytesSource(content), { distributor: 'edenor', category: 'T3-MT', ...options }, shipped);

// Two days from 2020-02-29. The hour that starts at h holds h + 0.5 kWh: 102.5 a day at peak, 149.5 at rest and 36 in the valley.
const HOURS = Array.from({ length: 48 }, (_, index) => ({
  index,
  hour: index % 24,
  day: index < 24 ? '29/02/2020' : '01/03/2020',
  kwh: `${index % 24}.5`,
}));
const iso = (hours) => new Date(Date.UTC(2020, 1, 29, hours)).toISOString().slice(0, 16);
const file = (header, line, hours = HOURS) => [header, ...hours.map(line)].join('\n');
const starts = (hours) => file('timestamp,kwh', ({ index, kwh }) => `${iso(index)},${kwh}`, hours);
const DAY = { kwhPeak: '102.5', kwhRest: '149.5', kwhValley: '36', kw: '23.5', kwPeak: '22.5' };

test.each([
  ['stamps at the start', starts()],
  ['stamps at the end', file('timestamp,kwh', ({ index, kwh }) => `${iso(index + 1)},${kwh}`)],
  ['a last stamp of 24:00', file('Fecha,Hora,Energía (kWh)', ({ day, hour, kwh }) => `${day},${hour + 1}:00,${kwh}`)],
  [
    'a last stamp of 00:00 on the same date',
    file('date,Usage_kWh', ({ day, hour, kwh }) => `${day} ${(hour + 1) % 24}:00,${kwh}`),
  ],
  [
    'hours 1 to 24',
    file('Fecha;Hora;Consumo_kWh', ({ day, hour, kwh }) => `${day};${hour + 1};${kwh.replace('.', ',')}`),
  ],
  [
    'hours written 1.0, and a totals row that adds them up',
    `${file('Fecha,Hora,kWh', ({ day, hour, kwh }) => `${day},${hour + 1}.0,${kwh}`)}\nTotal,600,576`,
  ],
  ['hours 0 to 23', file('Fecha;Hora;Potencia (kW)', ({ day, hour, kwh }) => `${day};${hour};${kwh}`)],
  [
    'a. m. and p. m.',
    file('Fecha;kWh', ({ day, hour, kwh }) => `${day} ${hour % 12 || 12}:00:00 ${hour < 12 ? 'a' : 'p'}. m.;${kwh}`),
  ],
  ['newest first', starts(HOURS.toReversed())],
  ['UTC', file('time,kwh', ({ index, kwh }) => `${iso(index + 3)}:00Z,${kwh}`)],
  ['another offset', file('time,kwh', ({ index, kwh }) => `${iso(index + 4)}+01:00,${kwh}`)],
  ['JSON Lines', file('', ({ index, kwh }) => JSON.stringify({ timestamp: iso(index), kwh }))],
  ['xlsx', xlsx([['Fecha', 'kWh'], ...HOURS.map(({ index, kwh }) => [{ date: 43890 + index / 24 }, Number(kwh)])])],
])('%s', async (_, content) => {
  expect(await read(content)).toMatchObject([
    { ...DAY, currentDate: '2020-02-29', kwPeakAt: '2020-02-29T22:00' },
    { ...DAY, currentDate: '2020-03-01' },
  ]);
});

test('a file with no stamps needs its start, step and unit', async () => {
  const bare = HOURS.map(({ kwh }) => kwh).join('\n');
  await expect(read(bare)).rejects.toMatchObject({ message: expect.stringMatching(/--start/) });
  expect(await read(bare, { start: '2020-02-29', stepMinutes: 60, unit: 'kw' })).toMatchObject([DAY, DAY]);
});

test('reactive energy is summed, and the leading kind left out', async () => {
  const content = file('time,kWh,Lagging_kVarh,Leading_kVarh', ({ index, kwh }) => `${iso(index)},${kwh},2,9`);
  expect((await read(content, { account: '007', kwContracted: 30 }))[0]).toMatchObject({
    kvarh: '48',
    account: '007',
    kwContracted: '30',
  });
});

test.each([
  ['a gap', starts(HOURS.toSpliced(30, 1)), /03-01T06:00 is missing/],
  ['a conflict', starts(HOURS.toSpliced(30, 0, { ...HOURS[30], kwh: '1' })), /given twice, in rows 32 and 33/],
  ['a non-number', starts(HOURS.with(30, { ...HOURS[30], kwh: 'N/D' })), /"N\/D", which is not a number/],
  ['an empty value', starts(HOURS.with(30, { ...HOURS[30], kwh: '' })), /is empty in row 32/],
])('%s is reported, never taken as zero', async (_, content, message) => {
  expect(await read(content)).toMatchObject([
    DAY,
    { code: 'incomplete-intervals', message: expect.stringMatching(message) },
  ]);
});

test("stamps that don't show their side are refused, naming the option", async () => {
  const content = starts([...HOURS, { index: 48, kwh: '1' }]);
  await expect(read(content)).rejects.toMatchObject({ message: expect.stringMatching(/--stamp/) });
  expect((await read(content, { stamp: 'start' }))[0]).toMatchObject(DAY);
});
