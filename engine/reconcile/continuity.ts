/** What an account's run of bills says about one month. */
import { addDays, addMonths, daysIn, monthOf, monthRange } from '../calendar.ts';
import { Decimal, sum } from '../decimal.ts';
import type { Standing } from '../ledger/account.ts';
import { dateText, numberText, rangeText } from '../spanish.ts';
import { aboutBill, type ReconciliationFinding } from './finding.ts';

const JUMP_FACTOR = 3;
/** A small home triples its use without anything being wrong. */
const LEAST_JUMP_KWH = 150;
const PERIODS_AVERAGED = 3;
/** The longest billing cycle whose missing bills are looked for. */
export const LONGEST_CYCLE_MONTHS = 2;

export const isInMonth = ({ latest }: Standing, month: string): boolean => monthOf(latest.to) === month;

function missingBill(standings: readonly Standing[], month: string): ReconciliationFinding[] {
  const { from, to } = monthRange(month);
  const last = standings.findLast(({ latest }) => latest.to < from);
  if (!last || standings.some(({ latest }) => latest.from <= to && latest.to >= from)) return [];
  const cycle = daysIn(last.latest) > 45 ? LONGEST_CYCLE_MONTHS : 1;
  if (addMonths(monthOf(last.latest.to), cycle) !== month) return [];
  return [
    {
      kind: 'missing-bill',
      ...aboutBill(last),
      message: `Se facturó hasta el ${dateText(last.latest.to)}, y no tiene factura de este ciclo.`,
    },
  ];
}

function jump({ latest }: Standing, earlier: readonly Standing[]): string | undefined {
  const recent = earlier.slice(-PERIODS_AVERAGED).map((standing) => standing.latest);
  const days = recent.reduce((total, entry) => total + daysIn(entry), 0);
  const usual = sum(recent.map(({ body }) => body.bill.kwh))
    .times(daysIn(latest))
    .div(days);
  const { bill } = latest.body;
  const [low, high] = [Decimal.min(usual, bill.kwh), Decimal.max(usual, bill.kwh)];
  if (high.lte(low.times(JUMP_FACTOR)) || high.minus(low).lt(LEAST_JUMP_KWH)) return undefined;
  return `Consumió ${numberText(bill.kwh, bill)} kWh; al ritmo de los períodos anteriores serían ${numberText(usual.toFixed(0), bill)}.`;
}

function breaks(standing: Standing, earlier: readonly Standing[]): ReconciliationFinding[] {
  const before = earlier.at(-1)?.latest;
  if (!before) return [];
  const { from, body } = standing.latest;
  const [last, now] = [before.body.reading, body.reading];
  const follows = addDays(before.to, 1) === from;
  const sharesReads = now.instalment === '2' && last.currentDate === now.currentDate;
  const restarts =
    follows && !sharesReads && last.currentRead && now.previousRead && last.currentRead !== now.previousRead;
  const messages = {
    gap: !follows && `No se facturó del ${rangeText(addDays(before.to, 1), addDays(from, -1))}.`,
    'meter-discontinuity':
      restarts &&
      `El período anterior cerró con el medidor en ${last.currentRead}, y este abre en ${now.previousRead}.`,
    'repeated-estimate':
      last.readingType === 'estimated' &&
      now.readingType === 'estimated' &&
      'Este período y el anterior se facturaron por estimación.',
    'implausible-jump': jump(standing, earlier),
  };
  return Object.entries(messages).flatMap(([kind, message]) =>
    message ? { kind: kind as keyof typeof messages, ...aboutBill(standing), message } : [],
  );
}

export function continuityFindings(standings: readonly Standing[], month: string): ReconciliationFinding[] {
  const inMonth = standings.flatMap((standing, index) =>
    isInMonth(standing, month) ? breaks(standing, standings.slice(0, index)) : [],
  );
  return [...missingBill(standings, month), ...inMonth];
}
