import { expect, test } from 'vitest';
import { printedLines } from '../../engine/printed/tables/layout.ts';
import { readTariffFiles } from '../../engine/printed/tables/read.ts';
import { orRefusal, Refusal } from '../../engine/refusal.ts';
import { seeded } from '../support/random.ts';

const [LETTER, HEIGHT] = [4, 7];
const BRACKETS = ['kwh<=150', 'kwh<=400', 'kwh>400'];
const FIXED = ['1.870,51', '3.989,51', '13.100,68'];
const FULL = ['163,5971', '164,2792', '176,8893'];
const CLUB = ['65,0734', '65,7545', '78,3656'];
const plain = (printed) => printed.replace('.', '').replace(',', '.');
const rightOf = (category, rates) =>
  BRACKETS.flatMap((bracket, at) => [
    `${category} ${bracket} fixed ${plain(FIXED[at])}`,
    `${category} ${bracket} energy ${plain(rates[at])}`,
  ]);

const DOCUMENTS = {
  'a list': {
    distributor: 'eden',
    right: [rightOf('T1-R', FULL)],
    rows: [
      ['CUADRO TARIFARIO DE EDEN S.A.'],
      ['DEMANDA RESIDENCIAL NIVEL 1'],
      ['T1R - RESIDENCIAL'],
      ...['consumo en kWh-Mes ≤ 150', '150 < consumo en kWh-Mes ≤ 400', 'consumo en kWh-Mes > 400'].flatMap(
        (range, at) => [
          [`CARGO FIJO R${at + 1}`, FIXED[at], '$/mes'],
          [`CARGO VARIABLE R${at + 1} (${range})`, FULL[at], '$/kWh'],
        ],
      ),
    ],
  },
  columns: {
    distributor: 'edenor',
    right: [rightOf('T1-R', FULL), rightOf('T1-R-CLUB', CLUB)],
    rows: [
      ['CUADRO TARIFARIO EDENOR'],
      ['T1-R Uso Residencial', 'Unidad', 'Sin Subsidio', 'Club de barrio'],
      ...['hasta 150 kWh', 'de 151 a 400 kWh', 'mayor a 400 kWh'].flatMap((range, at) => [
        [`R${at + 1} Consumo mensual ${range}`],
        ['Cargo fijo', '$/mes', FIXED[at], FIXED[at]],
        ['Cargo variable', '$/kWh', FULL[at], CLUB[at]],
      ]),
    ],
  },
};

/** Numbers break into pieces, with gaps from none to a column's. A row, or one cell, slides by up to a column. */
function damaged(rows, random) {
  const pick = (options) => options[Math.floor(random() * options.length)];
  const slide = (chance) => (random() < chance ? pick([-80, -40, -15, 6, 15, 40, 80]) : 0);
  return rows.flatMap((cells, row) => {
    const rowShift = slide(0.05);
    return cells.flatMap((text, column) => {
      let x = column === 0 ? 20 : 220 + 80 * column + rowShift + slide(0.02);
      const breaks = /^[\d.,]+$/.test(text) && random() < 0.25;
      const pieces = breaks ? text.replace(/./g, (letter) => letter + (random() < 0.25 ? '|' : '')).split('|') : [text];
      return pieces.map((piece) => {
        const item = { text: piece, x, y: 20 + 11 * row, width: piece.length * LETTER, height: HEIGHT };
        x += item.width + pick([0, 1, 2, 2, 3, 4, 5, 9, 30]);
        return item;
      });
    });
  });
}

test.each(Object.entries(DOCUMENTS))(
  '%s, broken up and shifted, gives each category right or not at all',
  (_, document) => {
    const { distributor, rows, right } = document;
    const period = { distributor, validFrom: '2030-01-01', validTo: '2030-01-31' };
    const RUNS = 400;
    let whole = 0;
    for (let seed = 1; seed <= RUNS; seed++) {
      const lines = printedLines([damaged(rows, seeded(seed).next)]);
      const reading = orRefusal(() => readTariffFiles([{ name: 'a.pdf', kind: 'annex', lines }], period));
      if (reading instanceof Refusal) continue;
      const prices = reading.tables[0].rows.filter(({ charge }) => charge !== 'setting');
      for (const category of new Set(prices.map((row) => row.category))) {
        const own = prices.filter((row) => row.category === category);
        expect(right, `seed ${seed}`).toContainEqual(
          own.map((row) => `${category} ${row.bracket} ${row.charge} ${row.rate}`),
        );
      }
      if (prices.length === right.flat().length) whole++;
      else expect(reading.notUnderstood, `seed ${seed}`).not.toEqual([]);
    }
    // Refusing everything would pass too.
    expect(whole).toBeGreaterThan(RUNS / 10);
    expect(whole).toBeLessThan(RUNS);
  },
);
