import { describe, expect, test } from 'vitest';
import { Catalog, quote } from '../../../engine/index.ts';
import { bytesSource, readRegulatorFiles } from '../../../functions/files/index.ts';
import { textPdf } from '../../support/pdf.ts';

const read = (distributor, files, catalog?) =>
  readRegulatorFiles(
    files.map((bytes, index) => ({ name: `file${index + 1}`, source: bytesSource(bytes) })),
    { distributor, validFrom: '2030-01-01', validTo: '2030-01-31' },
    { catalog },
  );
const prices = ({ tables }) =>
  tables
    .flatMap(({ rows }) => rows)
    .filter(({ charge }) => charge !== 'setting')
    .map((row) => [row.category, row.bracket, row.charge, row.code, row.blockUpTo, row.rate].filter(Boolean).join(' '));

const FULL = 'TARIFA APLICABLE A "DEMANDA RESIDENCIAL" y "DEMANDA NO RESIDENCIAL HASTA 10 KW"';
const homes = (rate) => [
  'T1R - RESIDENCIAL',
  'CARGO FIJO R1|4.835,87|$/mes',
  `CARGO VARIABLE R1 (consumo en kWH-Mes ≤ 100)|${rate}|$/kWh`,
  'CARGO FIJO R2|7.427,07|$/mes',
  'CARGO VARIABLE R2 (consumo en kWH-Mes > 100)|217,5914|$/kWh',
];
const LIGHTING = ['T1AP - ALUMBRADO PÚBLICO', 'CARGO VARIABLE|216,8099|$/kWh'];
const annex = ({ of = 'EDEN S.A.', title = FULL, lines = homes('210,8862') } = {}) =>
  textPdf([['ANEXO 45', `CUADRO TARIFARIO DE ${of}`, title, ...lines, ...LIGHTING]]);
const eden = await annex();
const known = new Catalog((await read('eden', [eden])).tables);

describe('an annex', () => {
  test('has a number that came apart joined', async () => {
    expect(prices(await read('eden', [await annex({ lines: homes('210,886 2') })]))).toContain(
      'T1-R kwh<=100 energy 210.8862',
    );
  });

  test.each([
    ["a footnote's mark", homes('210,8862 1')],
    ['two prices', homes('210,8862 98,12')],
    ['an empty fixed charge', homes('210,8862').with(3, 'CARGO FIJO R2||$/mes')],
    ['no fixed charge in a bracket', homes('210,8862').toSpliced(3, 1)],
    [
      'a lost bracket',
      homes('210,8862').toSpliced(3, 0, 'CARGO VARIABLE R1 (50 < consumo en kWH-Mes ≤ 80)|1,0000|$/kWh'),
    ],
  ])('with %s loses that category alone', async (_, lines) => {
    expect(prices(await read('eden', [await annex({ lines })]))).toEqual(['T1-AP energy 216.8099']);
  });

  test.each([
    [
      'TARIFA APLICABLE A DEMANDA RESIDENCIAL CATEGORIZADA COMO TARIFA SOCIAL Y BENEFICIARIA DEL SEF - TS',
      /names a subsidy/,
    ],
    [`${FULL} EN ZONA FRÍA`, /aren't understood.*"zona fria"/],
  ])('titled %s is not taken', async (title, cause) => {
    await expect(read('eden', [await annex({ title })])).rejects.toThrow(cause);
  });

  test('of another distributor, area or regulator is refused', async () => {
    const coast = await annex({ of: 'REFERENCIA ATLANTICA', title: '"NIVEL 2 HASTA 350 KWH/MES"' });
    await expect(read('edes', [eden])).rejects.toThrow('has the prices of eden, not of edes');
    await expect(read('eden', [eden, coast])).rejects.toThrow('area "atlantica", not for "norte"');
    await expect(read('mi-coop', [await annex({ of: 'REFERENCIA SUR' }), coast])).rejects.toThrow('not for "sur"');
    await expect(read('edenor', [coast])).rejects.toThrow('regime buenos-aires');
  });

  test('has a price that doubled listed for a person', async () => {
    const reading = await read('eden', [await annex({ lines: homes('421,7724') })], known);
    expect(reading.implausible).toMatchObject([{ line: 6, reason: expect.stringMatching(/421\.7724.*210\.8862/) }]);
    expect(reading.tables[0].provenance).toBe('unconfirmed');
    expect((await read('eden', [await annex({ lines: homes('230,0000') })], known)).implausible).toEqual([]);
  });
});

describe('a table in columns', () => {
  test('on a web page gives the column of the distributor asked for', async () => {
    const rows = [
      ['R1', '', 'EDENOR', 'EDESUR'],
      ['Cargo Fijo 0-150', '$/mes', '1,812.81', '1,771.06'],
      ['Cargo Variable 0-150', '$/kWh', '159.128', '157.116'],
      ['Cargo Fijo +150', '$/mes', '3,866.44', '3,717.51'],
      ['Cargo Variable +150', '$/kWh', '159.788', '<b>157</b>.692'],
    ].map((cells) => `<tr><td>${cells.join('<td>')}`);
    const html = `<h4>Cuadro Tarifario - Período 01/2030.</h4><h4>Tarifa 1 - R sin subsidio</h4><table>${rows.join('')}</table>`;
    const page = Buffer.from(html, 'latin1');
    expect(prices(await read('edesur', [page]))).toEqual([
      'T1-R kwh<=150 fixed 1771.06',
      'T1-R kwh<=150 energy 157.116',
      'T1-R kwh>150 fixed 3717.51',
      'T1-R kwh>150 energy 157.692',
    ]);
    await expect(read('edea', [page])).rejects.toThrow('prices of edenor, edesur, not of edea');
  });

  test('may stand beside another, and is known by its prices if it names nobody', async () => {
    const lines = [
      'CUADRO TARIFARIO Resolución ENRE N° 1/2030',
      'T1-AP Alumbrado Público|||Tarifa 2',
      'Cargo variable|$/kWh|264,091|Cargo Fijo|$/mes|50.443,95',
      '|||Cargo Potencia Contratada|$/kW-mes|23.639,36',
      '|||Cargo Variable|$/kWh|148,772',
    ];
    const pdf = await textPdf([lines], { columns: [30, 150, 200, 300, 420, 480] });
    const reading = await read('edenor', [pdf]);
    expect(prices(reading).sort()).toEqual([
      'T1-AP energy 264.091',
      'T2 capacity 23639.36',
      'T2 energy 148.772',
      'T2 fixed 50443.95',
    ]);
    await expect(read('edesur', [pdf], new Catalog(reading.tables))).rejects.toThrow('prices of edenor, not of edesur');
  });

  test('may have its units over its columns', async () => {
    const lines = [
      'CUADRO TARIFARIO - ENERO 2030, Resolución N° 1-SUSEPU-2030',
      'T1 - SERVICIOS RESIDENCIALES|Cargo Fijo|Cargo por Uso de Red|Cargo por Consumo de Energía',
      'Consumo|$/mes|$/kWh|$/kWh',
      'R1 Primeros 150 kWh/mes|5.116|95,2480|157,9956',
      'R2 Mayores a 150 kWh/mes|6.058|96,8062|158,1019',
    ];
    const reading = await read('ejesa', [await textPdf([lines], { columns: [30, 250, 330, 440] })]);
    expect(prices(reading).slice(0, 3)).toEqual([
      'T1-R kwh<=150 fixed 5116',
      'T1-R kwh<=150 energy RED 95.2480',
      'T1-R kwh<=150 energy ENERGIA 157.9956',
    ]);
  });
});

describe('an annex that adds to a table', () => {
  const columns = [30, 200, 330, 460];

  test('gives the CTT as a levy, which a bill charges', async () => {
    const lines = [
      'ANEXO 135 - CTT',
      '||Valores en $/kWh',
      'DISTRIBUIDORA|T1R y T4R (N1, N2 > 350 kWh)|T1R y T4R (N2 <= 350 kWh)|T5AT',
      'NORTE|10,323|4,650|0,313',
      'EDES|11,012|5,103|0,404',
    ];
    const ctt = await textPdf([lines], { columns });
    const { tables } = await read('eden', [ctt]);
    const bill = (category) => quote({ distributor: 'eden', month: '2030-01', category, kwh: 100 }, known.with(tables));
    // 4,835.87 + 100 × (210.8862 + 10.323)
    expect(bill('T1-R').subtotal).toBe('26956.79');
    expect(bill('T1-AP').subtotal).toBe('21680.99');
    await expect(read('mi-coop', [ctt])).rejects.toThrow('no row for mi-coop');
    expect(prices(await read('mi-coop', [ctt, await annex({ of: 'REFERENCIA NORTE' })]))).toContain(
      'T1-R surcharge ctt 10.323',
    );
  });

  test("gives injection prices from the distributor's column, and none from columns without headings", async () => {
    const injection = (header) =>
      textPdf(
        [
          [
            'CUADRO TARIFARIO DE INYECCIÓN EXCEDENTES',
            `T1R - RESIDENCIAL${header}`,
            'PRECIO VARIABLE|$/kWh|127,4117|126,9041',
          ],
        ],
        { columns },
      );
    const headed = await injection('||EDEA|EDEN');
    const both = prices(await read('eden', [eden, headed]));
    expect(both).toContain('T1-R injection 126.9041');
    expect(prices(await read('eden', [headed], known))).toEqual(both);
    await expect(read('eden', [await injection('')], known)).rejects.toThrow('one heading that says whose');
  });
});
