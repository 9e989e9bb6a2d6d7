/** What an account's run of bills says about one month. */

import { addDays, addMonths, daysIn, monthOf, monthRange } from '../calendar.ts';
import { lastOf } from '../collections.ts';
import { closingMeters } from '../ledger/facts/fact.ts';
import { afterPeriods } from '../ledger/recent.ts';
import { usualIfJump } from '../ledger/review.ts';
import type { Standing } from '../ledger/standing.ts';
import { dateText, numberText, rangeText } from '../spanish.ts';
import { aboutBill, type ReconciliationFinding } from './finding.ts';

/** The longest billing cycle whose missing bills are looked for. */
export const LONGEST_CYCLE_MONTHS = 2;

export const isInMonth = ({ latest }: Standing, month: string): boolean => monthOf(latest.to) === month;

function missingBill(standings: readonly Standing[], month: string): ReconciliationFinding[] {
  const { from, to } = monthRange(month);
  const last = standings.findLast(({ latest }) => latest.to < from);
  if (!last || last.latest.body.reading.final || standings.some(({ latest }) => latest.from <= to && latest.to >= from))
    return [];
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
  const { bill } = latest.body;
  const usual = usualIfJump(bill.kwh, daysIn(latest), afterPeriods(earlier).use);
  if (!usual) return undefined;
  return `Consumió ${numberText(bill.kwh, bill)} kWh; al ritmo de los períodos anteriores serían ${numberText(usual.toFixed(0), bill)}.`;
}

function breaks(standing: Standing, earlier: readonly Standing[]): ReconciliationFinding[] {
  const before = earlier.at(-1)?.latest;
  if (!before || before.body.reading.final) return [];
  const { from, body } = standing.latest;
  const [last, now] = [before.body.reading, body.reading];
  const follows = addDays(before.to, 1) === from;
  const sharesReads = now.instalment === '2' && last.currentDate === now.currentDate;
  const closed = closingMeters(earlier).get(lastOf(earlier))?.read;
  const restarts = follows && !sharesReads && closed && now.previousRead && closed !== now.previousRead;
  const messages = {
    gap: !follows && `No se facturó del ${rangeText(addDays(before.to, 1), addDays(from, -1))}.`,
    'meter-discontinuity':
      restarts && `El período anterior cerró con el medidor en ${closed}, y este abre en ${now.previousRead}.`,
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
