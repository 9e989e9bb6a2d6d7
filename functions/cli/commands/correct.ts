import pMap from 'p-map';
import { groupBy } from '../../../engine/collections.ts';
import type { EntryView } from '../../../engine/ledger/entry.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { said, verbatim } from '../../../engine/message.ts';
import type { Reason, RefusalDetail } from '../../../engine/refusal.ts';
import { onlyRefusal, orRefusal, Refusal } from '../../../engine/refusal.ts';
import type { Catalog } from '../../../engine/tariff/catalog.ts';
import type { CorrectOptions, Recorded } from '../../billing/issue.ts';
import { correctBills } from '../../billing/issue.ts';
import { correctionOf } from '../../billing/submission.ts';
import { entryText } from '../../documents/bill-text.ts';
import { fieldChanges } from '../../documents/note-wording.ts';
import { ENTRY_CSV, entryRecord } from '../../documents/reports/bill-rows.ts';
import { allRows } from '../../files/accounts.ts';
import { readCorrections } from '../../files/readings.ts';
import { isFields } from '../../files/records.ts';
import type { RowItem } from '../../files/row-item.ts';
import { rowItem } from '../../files/row-item.ts';
import type { Ledger } from '../../store/ledger.ts';
import { ACCOUNTS_AT_ONCE } from '../../store/schema.ts';
import { operator, withInput, withStore } from '../context.ts';
import { LEDGER } from '../ledger-messages.ts';
import type { CommonOptions } from '../options.ts';
import { readOptions } from '../options.ts';
import { EXIT, tell, tellDryRun } from '../output.ts';
import { Results } from '../results.ts';

type Options = CommonOptions & Pick<CorrectOptions, 'allowIllustrative' | 'allowIncomplete' | 'dryRun' | 'revert'>;
type Outcome = { row: number; result: Recorded<EntryView> | RefusalDetail; others?: EntryView[] };

const withOthers = (row: number): Reason => ({
  code: 'invalid-row',
  message: LEDGER.goesWithRefused({ row }),
});

/** One account's rows. If any is refused, all are. */
async function correctAccount(
  ledger: Ledger,
  catalog: Catalog,
  items: readonly RowItem[],
  options: CorrectOptions,
): Promise<Outcome[]> {
  for (const { row, value, error } of items) {
    const parsed = orRefusal(() => correctionOf(value, catalog, options));
    const own = error ?? (parsed instanceof Refusal ? parsed.reason : undefined);
    if (own)
      return items.map((item) => ({
        row: item.row,
        result: said(item.row === row ? own : (item.error ?? withOthers(row)), options.locale),
      }));
  }
  const corrected = await correctBills(
    ledger,
    catalog,
    items.map(({ value }) => ({ input: value })),
    options,
  ).catch(onlyRefusal);
  if (corrected instanceof Refusal)
    return items.map(({ row }) => ({ row, result: corrected.detailFor(options.locale) }));
  return corrected.answers.map((result, index) => ({
    row: items[index]?.row ?? 0,
    result,
    others: index === 0 ? corrected.others : [],
  }));
}

export async function correct(file: string, options: Options): Promise<void> {
  const csv = {
    ...ENTRY_CSV,
    columns: ['row', ...ENTRY_CSV.columns, 'errorCode', 'errorField', 'error', 'changes', 'warningCodes'],
  };
  const record = (entry: EntryView, row: number) => ({
    row,
    ...entryRecord(entry),
    changes: entry.kind === 'bill' ? undefined : fieldChanges(entry).join(' '),
    warningCodes: entry.warnings?.map(({ code }) => code).join(' '),
  });
  const results = new Results<EntryView>({ csv, record, text: (entry) => entryText(entry, true) }, options);
  const rows = await withInput(file, (source) =>
    allRows(readCorrections(source, readOptions(options)), LIMITS.importRows),
  );
  const accountOf = ({ account, row }: RowItem) => account ?? `\n${row}`;
  const outcomes = await withStore(options, async ({ ledger, tariffs }) => {
    const [catalog, given] = [await tariffs.latest(), { ...options, origin: { by: operator() } }];
    // A row that couldn't be read goes with every distributor that has its account.
    const groups = [...groupBy(rows.map(rowItem), accountOf).values()].flatMap((items) =>
      items.some(({ error }) => error)
        ? [items]
        : [...groupBy(items, ({ value }) => (isFields(value) ? String(value.distributor).toLowerCase() : '')).values()],
    );
    return (
      await pMap(groups, (items) => correctAccount(ledger, catalog, items, given), { concurrency: ACCOUNTS_AT_ONCE })
    ).flat();
  });
  let [recorded, repeated] = [0, 0];
  for (const { row, result, others = [] } of outcomes.sort((a, b) => a.row - b.row)) {
    if (!('entry' in result)) results.refuse(row, result);
    else {
      for (const entry of [result.entry, ...others]) {
        results.add(entry, row);
        for (const { code, message } of result.isNew ? (entry.warnings ?? []) : [])
          tell(LEDGER.warned({ row, account: String(entry.account), cause: verbatim(message), code }));
      }
      recorded += Number(result.isNew) + others.length;
      repeated += Number(!result.isNew);
    }
  }
  await results.flush();
  tell(LEDGER.corrected({ recorded, repeated, refused: results.refused }));
  if (repeated > 0 && !options.revert) tell(LEDGER.useRevert());
  if (options.dryRun) tellDryRun();
  if (results.refused > 0) process.exitCode = EXIT.found;
}
