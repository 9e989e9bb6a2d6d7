import { describe, expect, test } from 'vitest';
import { parseReading } from '../../../engine/reading/reading.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { readReadings } from '../../../functions/files/readings.ts';
import { bytesSource } from '../../../functions/files/source.ts';
import { refusalOf } from '../../support/tables.ts';
import { xlsx } from '../../support/xlsx.ts';

async function read(content, options, source = bytesSource(content)) {
  const all = [];
  for await (const rows of readReadings(source, options)) all.push(...rows);
  return all.map(({ row, value }) => (value instanceof Refusal ? { row, ...value.detail } : value));
}

const CLEAN =
  'account,category,previousDate,currentDate,kwh\n007,T1-R,2018-02-05,2018-03-14,1234.5\nÑandú €,T1-R,2018-02-05,2018-03-06,1234\n';
const WANTED = [
  { account: '007', category: 'T1-R', previousDate: '2018-02-05', currentDate: '2018-03-14', kwh: '1234.5' },
  { account: 'Ñandú €', category: 'T1-R', previousDate: '2018-02-05', currentDate: '2018-03-06', kwh: '1234' },
];
const SEMICOLONS = CLEAN.replaceAll(',', ';');
const dates = (first, second, third) =>
  SEMICOLONS.replaceAll('2018-02-05', first).replace('2018-03-14', second).replace('2018-03-06', third);
const numbers = (first, second) => SEMICOLONS.replace('1234.5', first).replace(/1234\n/, `${second}\n`);
const headed = (headings) => CLEAN.replace(/.*/, headings);

const FORMS = {
  'a BOM': `\uFEFF${CLEAN}`,
  'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
  'UTF-16, big-endian': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
  'UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
  'Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'no last line end': CLEAN.trimEnd(),
  tabs: CLEAN.replaceAll(',', '\t'),
  semicolons: SEMICOLONS,
  'a sep= line': `sep=;\r\n${SEMICOLONS}`,
  'decimal commas': numbers('1234,5', '1234'),
  'quoted decimal commas': CLEAN.replace('1234.5', '"1234,5"'),
  'thousands with points': numbers('1.234,5', '1.234'),
  'thousands with commas': numbers('1,234.5', '1,234'),
  'thousands with spaces': numbers('1\u00a0234,5', '1 234'),
  'signs, units and stray spaces': numbers(' $ 1.234,5 ', '1234 kWh'),
  'scientific numbers with all their digits': numbers('1.2345E+03', '1.234E+03'),
  'day-first dates': dates('05/02/2018', '14/03/2018', '6/3/18'),
  'month-first dates that show it': dates('02/05/2018', '03/14/2018', '03/06/2018'),
  'Excel serial dates': dates('43136', '43173', '43165'),
  'Spanish month names': dates('5 de febrero de 2018', '14-mar-18', 'martes, 6 de marzo de 2018'),
  'dates with a time': dates('05/02/2018 00:00', '2018-03-14T00:00:00', '06.03.2018 0:00:00'),
  'Spanish headings': headed('N° de Cuenta,TARIFA,Fecha Lectura Anterior,Fecha de lectura actual,Energía (kWh)'),
  'English headings': headed('Account Number,Category,previous_date,CURRENT DATE,Consumption [kWh]'),
  'title rows': `Lecturas de marzo\n,,,,\nConsumo\n\n${CLEAN}`,
  'empty rows and a totals row': `${CLEAN.replace('\nÑ', '\n\n,,,,\nÑ')}\nTOTAL,,,,2468.5\n`,
  'an unknown column': CLEAN.replace(/\n/g, ',x\n'),
  JSON: JSON.stringify(WANTED, null, 2),
  'JSON Lines': WANTED.map((reading) => JSON.stringify(reading)).join('\r\n'),
  xlsx: xlsx([
    ['Lecturas'],
    ['Cuenta', 'Tarifa', 'Fecha anterior', 'Fecha actual', 'Consumo'],
    ['007', 'T1-R', { date: 43136 }, { date: 43173 }, { stored: '1234.4999999999998' }],
    ['Ñandú €', 'T1-R', '05/02/2018', 43165, 1234],
    ['Total', '', '', '', 2468.5],
  ]),
};

test.each(Object.entries(FORMS))('%s reads as the clean file does', async (_, content) => {
  expect(await read(content)).toEqual(WANTED);
});

test.each(['a BOM', 'UTF-16', 'Windows-1252', 'CRLF', 'semicolons'])(
  '%s reads the same a byte at a time',
  async (form) => {
    const source = {
      async *open() {
        for (const byte of Buffer.from(FORMS[form])) yield Uint8Array.of(byte);
      },
    };
    expect(await read('', {}, source)).toEqual(WANTED);
  },
);

test.each(['02/2018', 'feb-18', 'Febrero de 2018', '201802', '01/02/2018', '43132'])('the month %s', async (month) => {
  expect(await read(`mes;consumo\n${month};1`)).toEqual([{ month: '2018-02', kwh: '1' }]);
});

describe('1.234', () => {
  const ONLY = 'cuenta;consumo\na;1.234\nb;150\n';

  test('alone is refused, naming the option', async () => {
    expect(await read(ONLY)).toMatchObject([
      { row: 2, code: 'ambiguous-number', message: expect.stringMatching(/1234 or 1\.234.*--decimal-mark/) },
      { kwh: '150' },
    ]);
  });

  test('is settled by the option', async () => {
    expect((await read(ONLY, { decimalMark: 'comma' }))[0].kwh).toBe('1234');
    expect((await read(ONLY, { decimalMark: 'point' }))[0].kwh).toBe('1.234');
  });

  test('is settled by a number far down the file', async () => {
    const far = (last) => read(`${ONLY}${'c;7\n'.repeat(30_000)}d;${last}\n`);
    expect([(await far('0,5'))[0].kwh, (await far('0.5'))[0].kwh]).toEqual(['1234', '1.234']);
  });

  test('is refused where the file mixes conventions', async () => {
    expect((await read(`${ONLY}c;0,5\nd;0.5\n`))[0]).toMatchObject({
      code: 'ambiguous-number',
      message: expect.stringMatching(/both "0,5" and "0.5"/),
    });
  });
});

test('dates that could be either way are read day first, and it is said', async () => {
  const notices = [];
  const [reading] = await read('currentDate,kwh,kwhPeek\n01/02/2018,1,1', { notify: (notice) => notices.push(notice) });
  expect(reading.currentDate).toBe('2018-02-01');
  expect(notices).toEqual([
    expect.stringMatching(/Ignored columns: "kwhPeek". Did you mean "kwhPeak"/),
    expect.stringMatching(/day first/),
  ]);
});

test('a row of another width is refused with its line, and the others go on', async () => {
  const rows = await read('account,kwh\n"two\nlines",1\na,1,5\n\nb\nc,2\n');
  expect(rows.slice(1)).toMatchObject([
    { row: 4, code: 'invalid-row' },
    { row: 6, code: 'invalid-row' },
    { account: 'c' },
  ]);
});

test('a number whose last digits Excel dropped is refused', async () => {
  expect((await read('cuenta;consumo\na;1,23E+05'))[0].message).toMatch(/all its digits/);
});

test('a stray byte in UTF-8 spoils its own row, and renames no account', async () => {
  for (const rows of [
    ['account\nPeña\nÑu\nGu', '\n'],
    ['{"account":"Peña"}\n{"account":"Ñu"}\n{"account":"Gu', '"}'],
  ]) {
    const [first, , damaged] = await read(Buffer.concat([Buffer.from(rows[0]), Buffer.of(0xeb), Buffer.from(rows[1])]));
    expect(first.account).toBe('Peña');
    const reading = { distributor: 'd', category: 'c', month: '2018-02', ...damaged };
    expect(damaged.message ?? refusalOf(() => parseReading(reading)).message).toMatch(/account .*damaged/);
  }
});

test('a column in MWh is never taken for kWh', async () => {
  expect(await read('cuenta;Consumo (MWh)\na;2')).toEqual([{ account: 'a', kwh: '2000' }]);
});

test('flags supply what the file lacks, and never override it', async () => {
  const defaults = { distributor: 'edenor', month: '2018-02' };
  expect(await read('distributor,kwh\n,1\nedesur,2', { defaults })).toEqual([
    { ...defaults, kwh: '1' },
    { ...defaults, distributor: 'edesur', kwh: '2' },
  ]);
});

test('an account that Excel may have mangled is refused', async () => {
  expect((await read('cuenta;consumo\n1,23E+11;1'))[0].field).toBe('account');
});

test('a long JSON number keeps every digit, and a huge one is refused', async () => {
  const kwhOf = async (number) =>
    parseReading((await read(`{"distributor":"d","category":"c","month":"2018-02","kwh":${number}}`))[0]).kwh;
  expect(await kwhOf('150.00000000000000001')).toBe('150.00000000000000001');
  for (const number of ['1e999999', '1e-999999']) await expect(kwhOf(number)).rejects.toMatchObject({ field: 'kwh' });
});

test.each([
  ['nothing', '', /empty/],
  ['no header', 'a,b\n1,2', /no header row/],
  ['a column twice', 'kwh,consumo\n1,2', /both mean kwh/],
  ['an open quote', 'account,kwh\na,1\n"b,2\nc,3', /Row 3: A quote/],
  ['an endless row', `account,kwh\n${','.repeat(100_000)}`, /Row 2: A row can have at most/],
  ['deep JSON', '['.repeat(100_000), /nested/],
  ['an old xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
  ['half an xlsx', FORMS.xlsx.subarray(0, 500), /not a readable xlsx/],
  [
    'an xlsx bomb',
    xlsx([['kwh']], { extra: { 'xl/sharedStrings.xml': new Uint8Array(513 * 2 ** 20) } }),
    /unpack to at most 512 MiB/,
  ],
  [
    'an xlsx with one far cell',
    xlsx([], { sheetData: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
    /at most 1024 columns/,
  ],
])('a file of %s is refused whole', async (_, content, message) => {
  await expect(read(content)).rejects.toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) });
});

test('a first quote far into a file changes neither rows nor their numbers', async () => {
  const plain = Array.from({ length: 20_000 }, (_, index) => `a${index},1\n`).join('');
  const rows = await read(`account,kwh\n${plain}"b,c",2\nd,3,4`);
  expect([rows.length, ...rows.slice(-3)]).toMatchObject([
    20_002,
    { account: 'a19999' },
    { account: 'b,c' },
    { row: 20_003 },
  ]);
});
