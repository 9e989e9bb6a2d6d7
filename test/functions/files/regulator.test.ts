import { describe, expect, test } from 'vitest';
import { Catalog, quote } from '../../../engine/index.ts';
import { bytesSource, readRegulatorFiles } from '../../../functions/files/index.ts';
import { scanPdf, textPdf } from '../../support/pdf.ts';
import { xlsx } from '../../support/xlsx.ts';

const PERIOD = { distributor: 'edenor', validFrom: '2030-01-01', validTo: '2030-01-31' };
const OWN = { ...PERIOD, distributor: 'prueba' };
const read = (files, period = PERIOD) =>
  readRegulatorFiles(
    files.map((bytes, index) => ({ name: `file${index + 1}`, source: bytesSource(bytes) })),
    period,
  );
const subtotal = ({ tables }, reading) =>
  quote({ distributor: tables[0].distributor, month: '2030-01', ...reading }, new Catalog(tables)).subtotal;

const homes = (low, high) => [
  'T1 - PEQUEÑAS DEMANDAS',
  'T1R - RESIDENCIAL',
  'CARGO FIJO R1|1.000,00|$/mes',
  `CARGO VARIABLE R1 (consumo en kWH-Mes ≤ 100)|${low}|$/kWh`,
  'CARGO FIJO R2|2.000,00|$/mes',
  `CARGO VARIABLE R2 (consumo en kWH-Mes > 100)|${high}|$/kWh`,
];
const full = await textPdf([
  ['ANEXO 1', 'CUADRO TARIFARIO DE PRUEBA', 'DEMANDA RESIDENCIAL "NIVEL 1"', ...homes('100,0000', '120,5000')],
  [
    'T2AT - SUMINISTROS EN ALTA TENSIÓN',
    'CARGO FIJO||$/mes',
    'T2BT - SUMINISTROS EN BAJA TENSIÓN',
    'CARGO NUEVO|7,50|$/mes',
    'SERVICIO DE REHABILITACION',
    'TATIFA T1R|4.500,00|$',
  ],
]);
const subsidised = await textPdf([
  ['ANEXO 2', 'CUADRO TARIFARIO DE PRUEBA', '"NIVEL 2 HASTA 350 KWH/MES"', ...homes('50,0000', '60,0000')],
]);

describe("OCEBA's annexes", () => {
  test('give one table, in any order, with the full price beyond the subsidised block', async () => {
    const reading = await read([subsidised, full], OWN);
    expect(subtotal(reading, { category: 'T1-R', kwh: 200, fees: ['reconnection'] })).toBe('30600.00');
    // 2,000 + 350 × 60 + 50 × 120.5
    expect(subtotal(reading, { category: 'T1-R-SUB', kwh: 400 })).toBe('29025.00');
    expect(reading.notUnderstood).toMatchObject([{ file: 'file2', page: 2, line: 4, text: 'CARGO NUEVO 7,50 $/mes' }]);
  });

  test('a subsidised annex alone has no price for the rest', () =>
    expect(read([subsidised], OWN)).rejects.toThrow(/full prices/));

  test('two months at once give no price rather than either', async () => {
    const other = await textPdf([['CUADRO TARIFARIO "NIVEL 1"', ...homes('101,0000', '120,5000')]]);
    await expect(read([full, other], OWN)).rejects.toThrow(/No whole category/);
  });

  test('a scan or another document is refused by cause', async () => {
    await expect(read([await scanPdf()])).rejects.toThrow(/file1: This is a scan/);
    await expect(read([await textPdf([['Acta de la reunión del consejo. '.repeat(3)]])])).rejects.toThrow(
      /not one of OCEBA/,
    );
    await expect(read([xlsx([['cuenta', 'consumo']])])).rejects.toThrow(/not one of ENRE/);
  });
});

describe("ENRE's workbooks", () => {
  const title = [['Cuadro Tarifario'], ['vigencia a partir del 1° de enero de 2030'], ['', '', '', 'EDENOR']];
  const general = xlsx([
    ...title,
    ['Tarifa 1 - G'],
    ['G1', 'Cargo Fijo 0 -800', '$/mes', 1000],
    ['', 'Cargo Variable 0 -800', '$/kWh', 200],
    ['G2', 'Cargo Fijo +800', '$/mes', '1.500'],
    ['', 'CV + 800', '$/kWh', 250.5],
    ['', 'Tarifas Servicio de Peaje'],
    ['Tarifa 2'],
    ['', 'Cargo Fijo', '$/mes', 100],
    ['', 'Cargo por Potencia Contratada', '$/MW-mes', 2000000],
    ['', 'Cargo Variable', '$/MWh', 12000],
  ]);

  test('give brackets, and tolls by the MW', async () => {
    const reading = await read([general]);
    expect(subtotal(reading, { category: 'T1-G', kwh: 1000 })).toBe('252000.00');
    expect(subtotal(reading, { category: 'T2-PEAJE', kwh: 1000, kw: 10, kwContracted: 10 })).toBe('32100.00');
    expect([reading.notUnderstood, reading.warnings]).toEqual([[], []]);
  });

  test('saved as text with decimal points, 71.518 is not seventy-one thousand', async () => {
    const typed = xlsx([
      ...title,
      ['Tarifa 1 - G'],
      ['', 'Cargo Fijo', '$/mes', '1661.69'],
      ['', 'Cargo Variable', '$/kWh', '71.518'],
    ]);
    expect(subtotal(await read([typed]), { category: 'T1-G', kwh: 100 })).toBe('8813.49');
  });

  test("prepaid prices that don't end at their category's are listed, not taken", async () => {
    const prepaid = xlsx([
      ['Valores Tarifarios Medidores Autoadministrados'],
      ['Tarifa General', '', '', 'Plena'],
      ['G1', 'Cargo Variable 0 - 800', '$/kWh', 170],
      ['G2', 'Cargo Variable + 800', '$/kWh', 180],
    ]);
    expect((await read([general, prepaid])).notUnderstood).toMatchObject([{ line: 3 }, { line: 4 }]);
  });

  test("another distributor's are refused, and another month's bring a warning", async () => {
    await expect(read([general], { ...PERIOD, distributor: 'edesur' })).rejects.toThrow(/prices of edenor/);
    expect((await read([general], { ...PERIOD, validFrom: '2030-01-02' })).warnings).toEqual([
      expect.stringContaining('2030-01-01'),
    ]);
  });
});
