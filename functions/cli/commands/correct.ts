import { overlap } from '../../../engine/calendar.ts';
import { standingsOf } from '../../../engine/ledger/account.ts';
import type { EntryView } from '../../../engine/ledger/entry.ts';
import { periodOf } from '../../../engine/reading/reading.ts';
import { onlyRefusal, Refusal } from '../../../engine/refusal.ts';
import type { Catalog } from '../../../engine/tariff/catalog.ts';
import { correctBill, type Recorded } from '../../billing/issue.ts';
import { submissionOf } from '../../billing/submission.ts';
import { entryText } from '../../documents/bill-text.ts';
import { readReadings } from '../../files/readings.ts';
import { ENTRY_CSV, entryRecord } from '../../reports/bill-rows.ts';
import type { Ledger } from '../../store/ledger.ts';
import { withInput, withStore } from '../context.ts';
import { type CommonOptions, readOptions } from '../options.ts';
import { EXIT, tell } from '../output.ts';
import { Results } from '../results.ts';

type CorrectOptions = CommonOptions & { allowIllustrative?: boolean };

/** A file names no bill, so each reading corrects the one whose days it shares. */
async function correctByDays(
  ledger: Ledger,
  catalog: Catalog,
  input: unknown,
  options: CorrectOptions,
): Promise<Recorded<EntryView>> {
  const { key, reading } = submissionOf(input, catalog, {});
  const standing = standingsOf(await ledger.entries(key)).find(({ latest }) => overlap(latest, periodOf(reading)));
  if (!standing)
    throw new Refusal(
      'not-found',
      'The account has no bill for those days to correct. Issue the reading instead.',
      'account',
    );
  return correctBill(ledger, catalog, String(standing.bill.number), input, options);
}

export async function correct(file: string, options: CorrectOptions): Promise<void> {
  const csv = { ...ENTRY_CSV, columns: ['row', ...ENTRY_CSV.columns, 'errorCode', 'errorField', 'error'] };
  const results = new Results<EntryView>(
    { csv, record: (entry, row) => ({ row, ...entryRecord(entry) }), text: (entry) => entryText(entry, true) },
    options,
  );
  const tally = { recorded: 0, repeated: 0 };
  await withInput(file, (source) =>
    withStore(options, async ({ ledger, tariffs }) => {
      const catalog = await tariffs.latest();
      for await (const rows of readReadings(source, readOptions(options))) {
        for (const { row, value } of rows) {
          const result =
            value instanceof Refusal ? value : await correctByDays(ledger, catalog, value, options).catch(onlyRefusal);
          if (result instanceof Refusal) results.refuse(row, result.detail);
          else {
            results.add(result.entry, row);
            tally[result.isNew ? 'recorded' : 'repeated']++;
          }
        }
        await results.flush();
      }
    }),
  );
  tell(`${tally.recorded} recorded, ${tally.repeated} already recorded, ${results.refused} refused.`);
  if (results.refused > 0) process.exitCode = EXIT.found;
}
