import { money, ZERO } from '../../../engine/decimal.ts';
import type { ReadBill } from '../../../engine/printed/bills/read.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { terminalTable } from '../../documents/terminal-table.ts';
import { eachBill } from '../bill-files.ts';
import { SAY } from '../messages.ts';
import type { CommonOptions } from '../options.ts';
import { EXIT, tell } from '../output.ts';
import type { Formats } from '../results.ts';
import { Results } from '../results.ts';

const NUMERIC = ['kwh', 'subtotal', 'total'];
const FIELDS_SHOWN = ['distributor', 'category', 'month', 'previousDate', 'currentDate', 'instalment', 'taxStatus'];

function billSummary({ reading, billed, unproven }: ReadBill, row: number, file = ''): string {
  const facts = Object.entries(reading)
    .map(([name, value]) => `${name} ${value}`)
    .join(', ');
  const rows = [
    ...billed.lines.map(({ label, quantity, rate, amount }) => [label, quantity, rate, amount]),
    ['Subtotal', '', '', billed.subtotal],
    ['Total', '', '', billed.total],
  ];
  return `${file}, ${row}: ${facts}\n${terminalTable('lrrr', rows)}${unproven.map(({ message }) => `  * ${message}\n`).join('')}\n`;
}

const FORMATS: Formats<ReadBill> = {
  csv: {
    columns: ['file', 'row', ...FIELDS_SHOWN, ...NUMERIC, 'unproven', 'errorCode', 'errorField', 'error'],
    numeric: NUMERIC,
  },
  text: billSummary,
  record: ({ reading, billed: { subtotal, total }, unproven }, row) => ({
    ...Object.fromEntries(
      [...FIELDS_SHOWN, 'kwh'].map((name) => [name, reading[name as keyof typeof reading]?.toString()]),
    ),
    row,
    subtotal,
    total,
    unproven: unproven.map(({ field }) => field).join(' '),
  }),
};

export async function read(paths: string[], options: CommonOptions): Promise<void> {
  const results = new Results(FORMATS, options);
  let [whole, partly, total] = [0, 0, ZERO];
  await eachBill(paths, options, false, async (rows) => {
    for (const { row, file, value } of rows) {
      if (value instanceof Refusal) results.refuse(row, value, { file });
      else {
        const bill = value as ReadBill;
        results.add(bill, row, file);
        if (bill.unproven.length > 0) partly++;
        else whole++;
        total = total.plus(bill.billed.total ?? 0);
      }
    }
    await results.flush();
  });
  if (whole + partly + results.refused === 0) throw new Refusal('invalid-file', SAY.noDocuments());
  tell(SAY.billsRead({ bills: whole + partly, total: money(total), proved: whole, partly, refused: results.refused }));
  if (results.refused > 0) process.exitCode = EXIT.found;
}
