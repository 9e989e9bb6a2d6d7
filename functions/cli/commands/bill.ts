import { quote } from '../../../engine/billing/rate.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { billText } from '../../documents/bill-text.ts';
import { BILL_CSV, billRecord } from '../../documents/reports/bill-rows.ts';
import { readReadings } from '../../files/readings.ts';
import { loadCatalog, withInput } from '../context.ts';
import { type CommonOptions, readOptions } from '../options.ts';
import { counted, EXIT, tell } from '../output.ts';
import { Results } from '../results.ts';

export async function bill(file: string, options: CommonOptions): Promise<void> {
  const catalog = await loadCatalog(options);
  const results = new Results({ csv: BILL_CSV, record: billRecord, text: (priced) => billText(priced) }, options);
  let count = 0;
  await withInput(file, async (source) => {
    for await (const rows of readReadings(source, readOptions(options))) {
      for (const { row, value } of rows) {
        const priced = value instanceof Refusal ? value : orRefusal(() => quote(value, catalog));
        if (priced instanceof Refusal) results.refuse(row, priced.detail);
        else results.add(priced, row);
      }
      count += rows.length;
      await results.flush();
    }
  });
  if (count === 0) throw new Refusal('invalid-file', 'The file has no readings.');
  tell(
    `${counted(count, 'row')}: ${count - results.refused} priced, ${results.refused} refused.`,
    `${count} filas: ${count - results.refused} calculadas, ${results.refused} rechazadas.`,
  );
  if (results.refused > 0) process.exitCode = EXIT.found;
}
