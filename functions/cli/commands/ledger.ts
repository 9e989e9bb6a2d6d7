import { pMapIterable } from 'p-map';
import { monthOf } from '../../../engine/calendar.ts';
import { money, sum, ZERO } from '../../../engine/decimal.ts';
import type { EntryView } from '../../../engine/ledger/entry.ts';
import { entryView } from '../../../engine/ledger/view.ts';
import { accountName, parse } from '../../../engine/schema.ts';
import { moneyText, rangeText } from '../../../engine/spanish.ts';
import { TaxedRecords, withTaxColumns } from '../../documents/reports/accounting.ts';
import { ENTRY_CSV } from '../../documents/reports/bill-rows.ts';
import { KIND_LABELS } from '../../documents/wording.ts';
import { CsvWriter } from '../../files/csv-output.ts';
import { withTemporaryFolder } from '../../files/temporary.ts';
import { ACCOUNTS_AT_ONCE } from '../../store/schema.ts';
import { withStore } from '../context.ts';
import { LEDGER } from '../ledger-messages.ts';
import type { CommonOptions } from '../options.ts';
import { jsonLine, print, tell } from '../output.ts';

interface LedgerOptions extends CommonOptions {
  distributor: string;
  account?: string;
  month?: string;
}

/** Rows are printed as they come, so the columns have fixed widths. */
function entryLine(entry: EntryView): string {
  const name = `${KIND_LABELS[entry.kind]} ${entry.id}${entry.kind === 'bill' ? '' : ` (factura ${entry.billId})`}`;
  return `${entry.account?.padEnd(14)}  ${name.padEnd(32)}  ${rangeText(entry.period.from, entry.period.to)}  ${moneyText(entry.total, entry).padStart(18)}\n`;
}

const ROWS_A_BIN = 2000;

export function ledger(options: LedgerOptions): Promise<void> {
  const { distributor, month, format, locale } = options;
  return withStore(options, (store) =>
    withTemporaryFolder(async (folder) => {
      (await store.tariffs.latest()).priceTables(distributor);
      const names =
        options.account === undefined
          ? await store.ledger.sortedAccounts(distributor, month)
          : [parse(accountName, options.account)];
      const records = new TaxedRecords(folder);
      let [count, total] = [0, ZERO];
      for await (const entries of pMapIterable(names, (account) => store.ledger.entries({ distributor, account }), {
        concurrency: ACCOUNTS_AT_ONCE,
      })) {
        const views = entries
          .filter(({ to }) => !month || monthOf(to) === month)
          .map((entry) => entryView(entry, locale));
        if (format === 'csv')
          for (const view of views) records.add(withTaxColumns(view), Math.floor(count / ROWS_A_BIN));
        else await print(views.map(format === 'jsonl' ? jsonLine : entryLine).join(''));
        [count, total] = [count + views.length, total.plus(sum(views.map((view) => view.total)))];
      }
      const writer = new CsvWriter(records.shape(ENTRY_CSV), locale);
      if (format === 'csv') await print(writer.header);
      for await (const batch of records.batches()) await print(batch.map((record) => writer.line(record)).join(''));
      tell(LEDGER.entries({ count, total: money(total) }));
    }),
  );
}
