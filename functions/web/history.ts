import { dayNumber, monthOf } from '../../engine/calendar.ts';
import { compareText } from '../../engine/collections.ts';
import type { ReadBill } from '../../engine/printed/bills/read.ts';
import { monthText, numberText } from '../../engine/spanish.ts';
import { askCheck } from './api.ts';
import { share } from './charts.ts';
import { button, byId, card, element } from './dom.ts';
import { SAY } from './messages.ts';
import { inSpanish } from './spanish.ts';

/** Several bills of one supply, oldest first. */

export type BillWithHistory = ReadBill & { history: { month: string; kwh: string }[] };

const monthOfBill = ({ reading }: ReadBill) => monthOf(reading.month ?? reading.currentDate ?? '');
const lengthOf = ({ reading: { previousDate, currentDate } }: ReadBill) =>
  previousDate && currentDate ? Math.round((dayNumber(currentDate) - dayNumber(previousDate)) / 30.5) : 1;

/** A bill's past is the same distributor's readings of the same length, where their kWh were proved. */
export function withHistories(bills: readonly ReadBill[]): BillWithHistory[] {
  const proved = bills.filter(
    ({ reading, unproven }) => reading.kwh && !unproven.some(({ field }) => /kwh|Date/.test(field)),
  );
  return bills
    .toSorted((a, b) => compareText(monthOfBill(a), monthOfBill(b)))
    .map((bill) => ({
      ...bill,
      history: proved
        .filter(
          (other) =>
            other.reading.distributor === bill.reading.distributor &&
            lengthOf(other) === lengthOf(bill) &&
            monthOfBill(other) < monthOfBill(bill),
        )
        .map((other) => ({ month: monthOfBill(other), kwh: String(other.reading.kwh) })),
    }));
}

export async function showHistory(
  bills: readonly BillWithHistory[],
  open: (bill: BillWithHistory) => void,
): Promise<void> {
  const most = Math.max(1, ...bills.map(({ reading }) => Number(reading.kwh ?? 0)));
  const rows: HTMLElement[] = [];
  for (const bill of bills) {
    const result = await askCheck(bill).catch(() => undefined);
    const { kwh = '0', instalment } = bill.reading;
    const name = `${monthOfBill(bill) ? monthText(monthOfBill(bill)) : 'Sin fecha'}${instalment ? `, ${instalment} de 2` : ''}`;
    rows.push(
      element(
        'div',
        { class: 'past' },
        share(name, `${numberText(String(kwh), { regime: bill.regime ?? '' })} kWh`, Number(kwh) / most),
        element('p', {}, result ? result.headline.message : inSpanish(SAY.uncheckable())),
        ...(result?.alerts ?? []).map(({ message }) => element('p', { class: 'note' }, message)),
        button(`Ver ${name}`, () => open(bill), true),
      ),
    );
  }
  byId('history').replaceChildren(
    card('Sus facturas', element('p', { class: 'hint' }, 'Suponemos que son todas del mismo suministro.'), ...rows),
  );
  window.scrollTo(0, 0);
}
