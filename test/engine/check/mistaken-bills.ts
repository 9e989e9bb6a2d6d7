/** Bills as a faulty billing system would make them. Nothing here uses the check's own list of mistakes. */

import { Decimal } from 'decimal.js';
import { quote } from '../../../engine/billing/rate.ts';
import { addDays, addMonths } from '../../../engine/calendar.ts';
import { Catalog } from '../../../engine/tariff/catalog.ts';
import { shipped } from '../../support/tables.ts';

export function randomReading({ between, pick }) {
  const month = (first, count) => ({ month: addMonths(first, between(0, count - 1)) });
  const dates = (first, spread) => {
    const previousDate = addDays(first, between(0, spread));
    return { previousDate, currentDate: addDays(previousDate, pick([between(28, 33), between(58, 63)])) };
  };
  const home = (most) => {
    const previousRead = between(1000, 50000);
    return { previousRead, currentRead: previousRead + between(20, most) };
  };
  const bands = () => ({
    kwhPeak: between(5000, 30000),
    kwhRest: between(20000, 90000),
    kwhValley: between(4000, 20000),
  });
  const demands = () => ({ kwPeak: between(100, 900), kwOffPeak: between(100, 900) });
  const place = { jurisdiction: pick(['caba', 'buenos-aires']) };
  const network = { distributor: 'panama-example', category: pick(['MTD', 'MTH']), ...month('2025-01', 30) };
  return pick([
    () => ({
      distributor: 'edenor',
      category: pick(['T1-R', 'T1-G']),
      ...place,
      taxStatus: 'registered',
      ...month('2018-02', 6),
      ...home(2200),
    }),
    () => ({
      distributor: 'edenor',
      category: 'T3-MT',
      ...place,
      taxStatus: 'registered',
      ...month('2018-02', 6),
      ...bands(),
      kw: between(200, 400),
      kwContracted: between(200, 400),
    }),
    () => ({
      distributor: 'edenor',
      category: pick(['T1-R', 'T1-R-SUB']),
      ...place,
      ...dates('2024-07-01', 680),
      ...home(900),
    }),
    () => ({
      distributor: 'edesur',
      category: pick(['T1-R', 'T1-R-SUB']),
      ...place,
      ...month('2026-10', 2),
      ...home(900),
    }),
    () => ({ distributor: 'ejesa-example', category: pick(['T1-R', 'T1-G']), ...month('2011-12', 3), ...home(2500) }),
    () => ({
      distributor: pick(['edea', 'eden', 'edes']),
      category: pick(['T1-R', 'T1-G']),
      ...month('1997-01', 12),
      ...home(1500),
    }),
    () => ({ distributor: 'edemet', category: 'BTS', ...dates('2025-04-20', 100), ...home(1500) }),
    () => ({ ...network, ...bands(), ...demands(), supply: 'distributor', kwReserved: between(200, 1500) }),
    () => ({
      ...network,
      ...bands(),
      ...demands(),
      supply: pick(['large-customer', 'large-customer-smec']),
      capacityFromDistributor: true,
    }),
  ])();
}

const subtotalOf = (reading, catalog = shipped) => ({ subtotal: quote(reading, catalog).subtotal });
const tablesOf = ({ distributor, tables }) => tables.map(({ validFrom }) => shipped.tableOn(distributor, validFrom));
const edited = (bill, edit) =>
  new Catalog(
    tablesOf(bill).map((table) => ({
      ...table,
      rows: edit(table.rows.filter(({ category }) => !category || category === bill.category)),
    })),
  );
const everywhere = (table) => new Catalog([{ ...table, validFrom: '1990-01-01', validTo: '2040-01-01' }]);
const cents = (value) => value.toFixed(2);

/** By cause. Each gives what was billed, or nothing if the mistake can't happen to this bill. */
export const MISTAKES = {
  'subsidy-missing': (reading, bill) => bill.category === 'T1-R-SUB' && subtotalOf({ ...reading, category: 'T1-R' }),

  'wrong-bracket'(reading, bill, { pick }) {
    if (bill.tables.length > 1 || !bill.bracket) return undefined;
    const rows = tablesOf(bill)[0].rows.filter(({ category, bracket }) => category === bill.category && bracket);
    const brackets = [...new Set(rows.map(({ bracket }) => bracket))];
    const own = brackets.indexOf(
      rows.find(({ bracketName }) => bracketName === bill.bracket)?.bracket ??
        brackets[Number(reading.kwContracted >= 300)],
    );
    const wrong = brackets[own + pick([-1, 1])];
    return (
      wrong &&
      subtotalOf(
        reading,
        edited(bill, (all) =>
          all.filter(({ bracket }) => !bracket || bracket === wrong).map((row) => ({ ...row, bracket: undefined })),
        ),
      )
    );
  },

  'not-prorated': (reading, bill, { pick }) =>
    bill.tables.length > 1 && subtotalOf(reading, everywhere(pick(tablesOf(bill)))),

  'wrong-table'(reading, bill, { pick }) {
    const days = [
      addDays(bill.tables[0].validFrom, -1),
      addDays(bill.tables.at(-1).validTo, 1),
      addDays(bill.tables.at(-1).validTo, 70),
    ];
    const day = pick(days);
    const table = shipped
      .priceTables(bill.distributor)
      .find(({ validFrom, validTo }) => validFrom <= day && day <= validTo);
    return table?.rows.some(({ category }) => category === bill.category) && subtotalOf(reading, everywhere(table));
  },

  'blocks-misapplied'(_, bill) {
    const blocks = bill.lines.filter(({ charge }) => charge === 'energy');
    if (bill.tables.length > 1 || blocks.length < 2 || bill.components) return undefined;
    const others = bill.lines.filter(({ charge }) => charge !== 'energy').map(({ amount }) => amount);
    return { subtotal: cents(Decimal.sum(cents(new Decimal(bill.kwh).times(blocks.at(-1).rate)), ...others)) };
  },

  'reserve-rule': (reading) => reading.kwReserved && subtotalOf({ ...reading, kwReserved: undefined }),

  'generation-uplift'(_, bill) {
    const line = bill.lines.find(({ parts }) => parts);
    return (
      line && {
        subtotal: cents(
          new Decimal(bill.subtotal)
            .minus(line.amount)
            .plus(cents(new Decimal(line.parts[0].quantity).times(line.rate))),
        ),
      }
    );
  },

  'exempt-charge'(reading, bill, { pick }) {
    if (!reading.supply || reading.kwReserved) return undefined;
    const { lines } = quote({ ...reading, supply: 'regulated' }, shipped);
    const code = pick(['CENEGEN', 'CENEGENEX', 'CPOTGEN']);
    return {
      subtotal: cents(
        Decimal.sum(bill.subtotal, ...lines.filter((line) => line.code === code).map(({ amount }) => amount)),
      ),
    };
  },

  'wrong-category': (reading, bill) => bill.category === 'T1-G' && subtotalOf({ ...reading, category: 'T1-R' }),

  'consumption-mismatch': (reading, _, { pick, between }) =>
    reading.currentRead &&
    subtotalOf({ ...reading, currentRead: reading.currentRead + pick([10, 100, 1000]) * between(1, 5) }),

  'wrong-tax'(_, bill, { pick }) {
    const iva = bill.taxes.find(({ code }) => code === 'iva');
    const rate = pick(['0.105', '0.21', '0.27', '0.24']);
    return (
      iva && {
        total: cents(new Decimal(bill.total).minus(iva.amount).plus(cents(new Decimal(bill.subtotal).times(rate)))),
      }
    );
  },

  arithmetic: (_, bill, { pick }) => ({ subtotal: cents(new Decimal(bill.subtotal).plus(pick(bill.lines).amount)) }),
};
