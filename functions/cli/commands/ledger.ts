import { monthOf } from '../../../engine/calendar.ts';
import { money, ZERO } from '../../../engine/decimal.ts';
import type { EntryView } from '../../../engine/ledger/entry.ts';
import { entryView } from '../../../engine/ledger/view.ts';
import { accountName, parse } from '../../../engine/schema.ts';
import { moneyText, rangeText } from '../../../engine/spanish.ts';
import { KIND_LABELS } from '../../documents/wording.ts';
import { ENTRY_CSV, entryRecord } from '../../reports/bill-rows.ts';
import type { Ledger } from '../../store/ledger.ts';
import { withStore } from '../context.ts';
import type { CommonOptions } from '../options.ts';
import { tell } from '../output.ts';
import { Results } from '../results.ts';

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

async function* accountsOf(ledger: Ledger, { distributor, account, month }: LedgerOptions): AsyncGenerator<string> {
  if (account !== undefined) return yield parse(accountName, account);
  for await (const page of month ? ledger.accountsIn(distributor, month) : ledger.accounts(distributor))
    yield* page.sort();
}

export function ledger(options: LedgerOptions): Promise<void> {
  const { distributor, month } = options;
  return withStore(options, async (store) => {
    (await store.tariffs.latest()).priceTables(distributor);
    const results = new Results({ csv: ENTRY_CSV, record: entryRecord, text: entryLine }, options);
    let [count, total] = [0, ZERO];
    for await (const account of accountsOf(store.ledger, options)) {
      for (const entry of await store.ledger.entries({ distributor, account })) {
        if (month && monthOf(entry.to) !== month) continue;
        const view = entryView(entry);
        results.add(view);
        [count, total] = [count + 1, total.plus(view.total)];
      }
      await results.flush();
    }
    await results.flush();
    tell(`${count} ${count === 1 ? 'entry' : 'entries'}, adding up to ${money(total)}.`);
  });
}
