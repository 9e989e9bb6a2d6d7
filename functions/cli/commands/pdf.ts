import { join } from 'node:path';
import { Refusal } from '../../../engine/refusal.ts';
import { accountName, parse } from '../../../engine/schema.ts';
import { PrintBatch, printedBills } from '../../documents/batch.ts';
import { billDocument } from '../../documents/bill-document.ts';
import { wholePdf } from '../../documents/pdf-file.ts';
import { PRINTED_CSV } from '../../documents/reports/bill-rows.ts';
import { CsvWriter } from '../../files/csv-output.ts';
import { readJson } from '../../files/json-rows.ts';
import type { Store } from '../../local/open.ts';
import { writeWhole } from '../../store/objects/folder.ts';
import { withInput, withStore } from '../context.ts';
import { LEDGER } from '../ledger-messages.ts';
import type { CommonOptions } from '../options.ts';
import { print, tell } from '../output.ts';

interface PdfOptions extends Pick<CommonOptions, 'data' | 'locale'> {
  distributor: string;
  account?: string;
  month?: string;
  id?: string;
  details?: string;
  out: string;
}

async function printOne(store: Store, options: PdfOptions, details: unknown): Promise<void> {
  if (options.account === undefined) throw new Refusal('missing-field', LEDGER.nothingToPrint(), 'account');
  const key = { distributor: options.distributor, account: parse(accountName, options.account) };
  const entries = await store.ledger.history(key);
  const id = options.id ?? String(entries.findLast(({ kind }) => kind === 'bill')?.number ?? 1);
  const { pdf: bytes, missing, ignored } = await billDocument(entries, id, details, await store.register?.get(key));
  await (options.out === '-' ? print(bytes) : writeWhole(options.out, bytes));
  if (ignored.length > 0) tell(LEDGER.detailsIgnored({ names: ignored.join(', ') }));
  if (missing.length > 0) tell(LEDGER.detailsMissing({ names: missing.join(', ') }));
}

/** A .pdf is the print shop's file alone. A folder also gets a file for each bill, and their index. */
async function printMonth(
  store: Store,
  { distributor, out, locale }: PdfOptions,
  month: string,
  details: unknown,
): Promise<void> {
  const accounts = await store.ledger.sortedAccounts(distributor, month);
  const isFolder = out !== '-' && !/\.pdf$/i.test(out);
  const [batch, writer] = [new PrintBatch('print.pdf'), new CsvWriter(PRINTED_CSV, locale)];
  const index = [writer.header];
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const bill of printedBills(
      store,
      accounts.map((account) => ({ distributor, account, month })),
      details,
    )) {
      const { record, bytes } = batch.add(bill);
      if (isFolder) await writeWhole(join(out, 'mail', bill.fileName), wholePdf(bill.sheets));
      index.push(writer.line({ ...record, mailFile: `mail/${bill.fileName}` }));
      yield bytes;
    }
    if (index.length === 1) throw new Refusal('not-found', LEDGER.noBillsInMonth({ distributor, month }), 'month');
    yield batch.end();
  }
  if (out === '-') for await (const piece of pieces()) await print(piece);
  else await writeWhole(isFolder ? join(out, 'print.pdf') : out, pieces());
  if (isFolder) await writeWhole(join(out, 'printed.csv'), index.join(''));
  tell(LEDGER.printed({ count: index.length - 1 }));
}

export async function pdf(options: PdfOptions): Promise<void> {
  const details = options.details ? await withInput(options.details, readJson) : {};
  await withStore(options, (store) =>
    options.month ? printMonth(store, options, options.month, details) : printOne(store, options, details),
  );
}
