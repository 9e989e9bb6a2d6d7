import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { billsOf } from '../../support/reading-forms.ts';
import { xlsx } from '../../support/xlsx.ts';

const subtotals = async (...given) => (await billsOf(...given)).map((bill) => bill.subtotal ?? bill.message);
const HEADER = ['Cuenta', 'Tarifa', 'Mes', 'Consumo'];

test("a formula's binary noise doesn't change the bracket", async () => {
  const noisy = { stored: '150.000000000001' };
  // R1: 28.43 + 150 x 1.49.
  expect(await subtotals(xlsx([HEADER, ['1', 'T1-R', '02/2018', noisy]]))).toEqual(['251.93']);
  const beside = [
    [...HEADER, 'Inicial', 'Final'],
    ['1', 'T1-R', '02/2018', noisy, 8100.7, 8250.7],
  ];
  expect(await subtotals(xlsx(beside))).toEqual(['251.93']);
});

test.each(['000000', '[$-2C0A]000000'])('an account in the format %s keeps its zeros', async (numberFormat) => {
  const [bill] = await billsOf(xlsx([HEADER, [{ formatted: 101 }, 'T1-R', '03/2018', 300]], { numberFormat }));
  expect(bill.account).toBe('000101');
});

test('an error cell refuses its row', async () => {
  const header = ['Cuenta', 'Tarifa', 'Mes', 'Lectura anterior', 'Lectura actual', 'Multiplicador'];
  const [refusal] = await billsOf(xlsx([header, ['1', 'T1-G', '03/2018', 820, 860, { error: '#N/A' }]]));
  expect(refusal).toMatchObject({ field: 'multiplier', message: expect.stringContaining('#N/A') });
});

test("every route's sheet is read, and a summary isn't", async () => {
  const route = (account, kwh) => [HEADER, [account, 'T1-R', '02/2018', kwh]];
  const book = xlsx(route('1', 150), {
    more: {
      'Ruta 2': route('2', 100),
      Resumen: [
        ['Ruta', 'Consumo'],
        ['1', 150],
      ],
    },
  });
  expect(await subtotals(book)).toEqual(['251.93', '177.43']);
  expect(await subtotals(book, {}, { layout: { sheets: ['ruta 2'] } })).toEqual(['177.43']);
});

test.each([
  // 40 x 40 kWh in G2: 292.77 + 1600 x 3.158.
  ...['Constante del medidor', 'Factor', 'Mult.'].map((heading) => [
    `Cuenta;Tarifa;Mes;Lectura anterior;Lectura actual;${heading}\n1;T1-G;03/2018;820;860;40`,
    '5345.57',
  ]),
  // Two months in R2: 2 x 50.65 + 600 x 1.487.
  ['Cuenta;Tarifa;Periodo;Desde;Hasta;Consumo\n2;T1-R;04/2018;15/02/2018;17/04/2018;600', '993.50'],
  // 50.65 x 30 / 30.5 + 300 x 1.487.
  ['Cuenta;Tarifa;Periodo;Fecha anterior;Fecha actual;Consumo\n1;T1-R;04/2018;15/03/2018;14/04/2018;300', '495.92'],
  ['Nro. Socio;Tarifa;Mes;Lect. Ant.;Lect. Act.\n1;T1-R;03/2018;820;1120', '496.75'],
  ['Cuenta;Tarifa;Mes;Consumo;Unidad\n1;T1-R;03/2018;0,3;MWh', '496.75'],
])('%s', async (content, subtotal) => {
  expect(await subtotals(content)).toEqual([subtotal]);
});

test('an abbreviated tax status is read', async () => {
  const [bill] = await billsOf('Cuenta;Tarifa;Mes;Consumo;Cond. IVA\n3;T1-G;03/2018;400;RI');
  // 27% of 1402.90.
  expect(bill.taxes.map(({ amount }) => amount)).toContain('378.78');
});

test.each([
  ['Relación TI', '40', 'a multiplier'],
  ['Fecha toma 2', '01/03/2018', 'a date'],
  ['Sit.', 'Monotributo', 'a tax status'],
  ['Medido en', 'MWh', 'a unit'],
])('the unknown column %s stops issuing until it is explained', async (heading, value, what) => {
  const content = `Cuenta;Tarifa;Mes;Consumo;Nombre;${heading}\n1;T1-R;03/2018;300;Kiosco;${value}`;
  await expect(billsOf(content)).rejects.toMatchObject({
    code: 'unclear-column',
    message: expect.stringContaining(what),
  });
  expect(await subtotals(content, {}, { layout: { ignore: [heading] } })).toEqual(['496.75']);
});

test('the user can name the columns, by heading or by number', async () => {
  const defaults = { category: 'T1-R', month: '2018-03' };
  const named = { columns: { Quién: 'account', Cuánto: 'kwh' } };
  expect(await subtotals('Quién;Cuánto\n1;300', defaults, { layout: named })).toEqual(['496.75']);
  const numbered = { header: false, columns: { 1: 'account', 3: 'kwh' } };
  expect(await subtotals('1;Kiosco;300\n2;Taller;300', defaults, { layout: numbered })).toEqual(['496.75', '496.75']);
});

test('a date order that gives a period of one day is not the one taken', async () => {
  const content = 'Cuenta,Tarifa,Fecha anterior,Fecha actual,Consumo\n1,BTS,03/05/2025,04/05/2025,300';
  const panama = { distributor: 'edemet', jurisdiction: undefined };
  expect(await billsOf(content, panama)).toMatchObject([{ code: 'ambiguous-date' }]);
  // 3.16 + 290 x 0.14718.
  expect(await subtotals(content, panama, { dateOrder: 'mdy' })).toEqual(['45.84']);
});

test("a route's totals row is no customer", async () => {
  const bills = await billsOf('Cuenta;Consumo\n1;400\n2;300\nTotal ruta 1;700', { category: 'T1-R', month: '2018-03' });
  expect(bills.map((bill) => bill.total ?? bill.code)).toEqual([
    '891.46',
    '632.78',
    ...bills.slice(2).map(() => 'invalid-row'),
  ]);
});

test('an .ods file is named', async () => {
  const ods = zipSync({
    mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
    'content.xml': strToU8('<a/>'),
  });
  await expect(billsOf(Buffer.from(ods))).rejects.toThrow(/\.ods/);
});
