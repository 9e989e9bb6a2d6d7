import type { Bill } from '../billing/bill.ts';
import { periodOf } from '../reading/reading.ts';
import { Refusal } from '../refusal.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { changeBetween } from './change.ts';
import type { AnyEntry, Change, Draft } from './entry.ts';
import type { Decision, Standing } from './standing.ts';
import { isCancelled, standingOf } from './standing.ts';
import type { Allowances, Completed } from './submission.ts';
import { allowancesAfter, priceToIssue } from './submission.ts';

/** The notes that mend a bill. */

function noteFor({ bill, latest }: Standing, { reading, hash }: Completed, owed: Bill, change: Change): Draft {
  if (owed.currency !== latest.body.bill.currency)
    throw new Refusal(
      'no-tariff',
      `Bill ${bill.number} is in ${latest.body.bill.currency}, but its table is now in ${owed.currency}.`,
    );
  const kind = change.total.startsWith('-') || change.reason === 'cancellation' ? 'credit-note' : 'debit-note';
  return {
    kind,
    billNumber: bill.number,
    ...periodOf(reading),
    hash,
    kwReserved: reading.kwReserved,
    body: { reading, bill: owed, change },
  };
}

export function draftNote(
  standing: Standing,
  whole: Completed,
  reason: Change['reason'],
  catalog: Catalog,
  allowances?: Allowances,
): Draft {
  const billed = standing.latest.body.bill;
  const owed = priceToIssue(whole.reading, catalog, allowancesAfter(billed, allowances));
  return noteFor(standing, whole, owed, changeBetween(billed, owed, reason));
}

const wholeOf = ({ latest: { hash, body } }: Standing): Completed => ({ hash, reading: body.reading });

/** The note that brings a bill to the latest table revisions, if they change what is owed. */
export function draftRepricing(standing: Standing, catalog: Catalog): Draft | undefined {
  if (isCancelled(standing)) return undefined;
  const note = draftNote(standing, wholeOf(standing), 'repricing', catalog);
  const changed = (['subtotal', 'total', 'unusedCredit'] as const).some(
    (field) => note.body.bill[field] !== standing.latest.body.bill[field],
  );
  return changed ? note : undefined;
}

/** A credit note for all that stands billed. It needs no table. */
export function draftCancellation(standing: Standing, comment: string): Draft {
  const billed = standing.latest.body.bill;
  const nothing: Bill = {
    ...billed,
    kwh: '0',
    lines: [],
    subtotal: '0.00',
    components: undefined,
    taxes: [],
    adjustments: [],
    total: '0.00',
    unusedCredit: undefined,
    rounding: undefined,
    omitted: [],
    notes: [],
  };
  const change = { ...changeBetween(billed, nothing, 'cancellation'), comment };
  return { ...noteFor(standing, wholeOf(standing), nothing, change), mark: 'void' };
}

export function decideCancellation(entries: readonly AnyEntry[], id: string, comment: string): Decision {
  const standing = standingOf(entries, id);
  if (isCancelled(standing)) return { drafts: [], answers: [standing.latest.number] };
  return { drafts: [draftCancellation(standing, comment)], answers: [entries.length + 1] };
}
