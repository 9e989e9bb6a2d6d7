import { demandNote } from '../../engine/billing/demand-range.ts';
import { planFor } from '../../engine/billing/plan.ts';
import { monthOf, overlap } from '../../engine/calendar.ts';
import { checkExport } from '../../engine/check/check.ts';
import { lastOf } from '../../engine/collections.ts';
import { Decimal, money } from '../../engine/decimal.ts';
import type { AnyEntry, Author, Draft, Entry } from '../../engine/ledger/entry.ts';
import { documentsIn, isRepeatOf } from '../../engine/ledger/entry.ts';
import { wholeReadingOf } from '../../engine/ledger/issue.ts';
import { SAY as LEDGER } from '../../engine/ledger/messages.ts';
import { draftRepricing } from '../../engine/ledger/notes.ts';
import type { Standing } from '../../engine/ledger/standing.ts';
import { periodsIn, standingOf, standingsOf } from '../../engine/ledger/standing.ts';
import type { Reading } from '../../engine/reading/fields.ts';
import { periodOf } from '../../engine/reading/reading.ts';
import { continuityFindings, isInMonth } from '../../engine/reconcile/continuity.ts';
import { aboutBill, type ReconciliationFinding } from '../../engine/reconcile/finding.ts';
import { findingOfCheck } from '../../engine/reconcile/other-system.ts';
import type { Totals } from '../../engine/reconcile/totals.ts';
import { onlyRefusal, orRefusal, Refusal, visible } from '../../engine/refusal.ts';
import { moneyText } from '../../engine/spanish.ts';
import type { Catalog } from '../../engine/tariff/catalog.ts';
import { scopedReading, submissionOf } from '../billing/submission.ts';
import type { Fields } from '../files/read-options.ts';
import { isFields } from '../files/records.ts';
import type { RowItem } from '../files/row-item.ts';
import type { Ledger } from '../store/ledger.ts';
import type { CustomerSource } from '../store/register.ts';
import type { JobItem } from './job.ts';
import { SAY } from './messages.ts';

/** An account that the ledger lists, or a row of one of the two files. */
export type ReconciliationItem = (JobItem & { from: 'ledger' }) | (RowItem & { from: 'readings' | 'against' });

export interface Tally {
  bills: number;
  readings: number;
  compared: number;
  /** Rows of other months or distributors. */
  skipped: number;
  notes: number;
  billed: Decimal;
  owed: Decimal;
}

export interface Reconciling {
  ledger: Ledger;
  catalog: Catalog;
  distributor: string;
  month: string;
  apply: boolean;
  origin: Author;
  customers: CustomerSource | undefined;
  totals: Totals;
  tally: Tally;
}

async function reprice(context: Reconciling, account: string, standing: Standing): Promise<ReconciliationFinding[]> {
  const { ledger, catalog, distributor, totals, tally } = context;
  const about = aboutBill(standing);
  const { origin } = context;
  let { chain } = standing;
  let note: Draft | Refusal | undefined = orRefusal(() => draftRepricing(standing, catalog));
  if (context.apply && note && !(note instanceof Refusal)) {
    // Decided again on the account as it is now, so that two reconciliations at once add one note.
    const { added } = await ledger.account({ distributor, account }).record({
      origin,
      decide(entries) {
        const now = standingOf(entries, about.billId);
        const draft = draftRepricing(now, catalog);
        chain = now.chain;
        return { drafts: draft ? [draft] : [], answers: [] };
      },
    });
    [chain, note] = [[...chain, ...documentsIn(added)], undefined];
  }
  // The ledger, not this attempt, says what the job has recorded: an earlier attempt or a twin may have.
  const own = chain.filter((entry) => entry.billNumber && entry.origin?.job === origin.job);
  const latest = own[0] ? (chain[chain.indexOf(own[0]) - 1] as Entry) : lastOf(chain);
  const noteId = own.at(-1)?.number.toString();
  tally.notes += own.length;
  note ??= own.at(-1);
  const billed = latest.body.bill;
  const { reading, bill: owed } = note && !(note instanceof Refusal) ? note.body : latest.body;
  totals.addBill(reading, owed);
  Object.assign(tally, {
    bills: tally.bills + 1,
    billed: tally.billed.plus(billed.total),
    owed: tally.owed.plus(owed.total),
  });
  if (note instanceof Refusal) return [{ kind: 'unverifiable', ...about, message: note.detailFor('es').message }];
  if (!note) return [];
  const message = `Se facturó ${moneyText(billed.total, billed)}; con los cuadros vigentes corresponde ${moneyText(owed.total, owed)}.`;
  return [
    {
      kind: 'repriced',
      ...about,
      billed: billed.total,
      owed: owed.total,
      difference: money(new Decimal(billed.total).minus(owed.total)),
      noteId,
      message,
    },
  ];
}

function isElsewhere({ distributor, month }: Reconciling, fields: unknown): boolean {
  if (!isFields(fields)) return false;
  const ends = fields.month ?? fields.currentDate;
  const isOtherMonth = typeof ends === 'string' && /^\d{4}-\d\d/.test(ends) && monthOf(ends) !== month;
  return (
    isOtherMonth || (typeof fields.distributor === 'string' && fields.distributor.trim().toLowerCase() !== distributor)
  );
}

async function checkReading(
  { catalog, distributor, customers }: Reconciling,
  value: unknown,
  entries: readonly AnyEntry[],
  known: Reading[],
): Promise<ReconciliationFinding | undefined> {
  const standings = standingsOf(entries);
  const submission = await submissionOf(value, catalog, { scope: { distributor }, customers });
  const isBilled = (hash: string) => standings.find(({ chain }) => chain.some((entry) => isRepeatOf(entry, hash)));
  const sent = isBilled(submission.given);
  const reading = sent?.latest.body.reading ?? wholeReadingOf(entries, submission);
  known.push(reading);
  if (sent ?? isBilled(submission.hashOf(reading))) return undefined;
  const period = periodOf(reading);
  const standing = periodsIn(standings).find(({ latest }) => overlap(latest, period));
  if (!standing) return { kind: 'unbilled-reading', ...period, message: 'La lectura no tiene factura.' };
  return { kind: 'reading-differs', ...aboutBill(standing), message: 'Esos días se facturaron con otra lectura.' };
}

/** An export may give only accounts and amounts. The reading then comes from the readings file, or the ledger. */
function withReading(given: Fields, known: readonly Reading[]): Fields {
  const hasQuantity = ['kwh', 'currentRead', 'kwhPeak'].some((field) => given[field] !== undefined);
  if (hasQuantity && given.category !== undefined) return given;
  const matches = known.filter(
    ({ currentDate, month }) =>
      given.currentDate === undefined || given.currentDate === (currentDate ?? periodOf({ month } as Reading).to),
  );
  const [match] = matches;
  if (!match) throw new Refusal('missing-field', SAY.noReading(), 'kwh');
  if (matches.some((other) => periodOf(other).to !== periodOf(match).to)) {
    throw new Refusal('missing-field', LEDGER.severalPeriods(), 'currentDate');
  }
  return match;
}

function checkExported(
  context: Reconciling,
  value: unknown,
  known: readonly Reading[],
  standings: readonly Standing[],
): ReconciliationFinding | undefined {
  const request =
    isFields(value) && isFields(value.reading) ? { ...value, reading: withReading(value.reading, known) } : value;
  const result = checkExport(request, context.catalog);
  const { expected } = result;
  context.tally.compared++;
  if (expected && isFields(request) && !standings.some(({ latest }) => overlap(latest, expected.period))) {
    context.totals.addBill(scopedReading({ ...(request.reading as Fields), kwh: expected.kwh }, undefined), expected);
  }
  return findingOfCheck(result);
}

export async function reconcileAccount(
  context: Reconciling,
  items: readonly ReconciliationItem[],
): Promise<ReconciliationFinding[]> {
  const { ledger, distributor, month, tally } = context;
  const account = items[0]?.account;
  const entries = account && account.length <= 256 ? await ledger.history({ distributor, account }) : [];
  const standings = standingsOf(entries);
  const inMonth = standings.filter((standing) => isInMonth(standing, month));
  const findings: ReconciliationFinding[] = [];
  for (const standing of inMonth) findings.push(...(await reprice(context, account ?? '', standing)).flat());
  for (const standing of inMonth) {
    const { reading } = standing.latest.body;
    const message = orRefusal(() => demandNote(reading, planFor(reading, context.catalog)));
    if (typeof message === 'string')
      findings.push({ kind: 'demand-outside-category', ...aboutBill(standing), message });
  }
  findings.push(...continuityFindings(periodsIn(standings), month));

  const isComparing = items.some(({ from }) => from === 'against');
  const known: Reading[] = [];
  for (const item of items) {
    if (item.from === 'ledger') continue;
    const { from, row, value, error } = item;
    if (isElsewhere(context, isFields(value) && from === 'against' ? value.reading : value)) {
      tally.skipped++;
      continue;
    }
    try {
      if (error) throw new Refusal(error.code, error.message);
      let finding: ReconciliationFinding | undefined;
      if (from === 'against')
        finding = checkExported(
          context,
          value,
          [...known, ...inMonth.map(({ latest }) => latest.body.reading)],
          standings,
        );
      else {
        tally.readings++;
        finding = await checkReading(context, value, entries, known);
        // The other system billed it, and that bill is checked instead.
        if (isComparing && finding?.kind === 'unbilled-reading') finding = undefined;
      }
      if (finding) findings.push({ ...finding, row });
    } catch (thrown) {
      findings.push({
        kind: 'refused',
        row,
        message: `${from === 'against' ? 'Exportación' : 'Lecturas'}: ${onlyRefusal(thrown).detailFor('es').message}`,
      });
    }
  }
  return findings.map((finding) => ({ account: account && visible(account), ...finding }));
}
