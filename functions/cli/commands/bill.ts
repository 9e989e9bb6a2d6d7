import { quote } from '../../../engine/billing/rate.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { billText } from '../../documents/bill-text.ts';
import { BILL_CSV, billRecord } from '../../documents/reports/bill-rows.ts';
import { readReadings } from '../../files/readings.ts';
import { loadCatalog, withInput } from '../context.ts';
import { SAY } from '../messages.ts';
import { type CommonOptions, readOptions } from '../options.ts';
import { EXIT, tell } from '../output.ts';
import { Results } from '../results.ts';

export async function bill(file: string, options: CommonOptions): Promise<void> {
  const catalog = await loadCatalog(options);
  const results = new Results({ csv: BILL_CSV, record: billRecord, text: (priced) => billText(priced) }, options);
  let count = 0;
  await withInput(file, async (source) => {
    for await (const rows of readReadings(source, readOptions(options))) {
      for (const { row, value } of rows) {
        const priced = value instanceof Refusal ? value : orRefusal(() => quote(value, catalog));
        if (priced instanceof Refusal) results.refuse(row, priced);
        else results.add(priced, row);
      }
      count += rows.length;
      await results.flush();
    }
  });
  if (count === 0) throw new Refusal('invalid-file', SAY.noReadings());
  tell(SAY.priced({ rows: count, priced: count - results.refused, refused: results.refused }));
  if (results.refused > 0) process.exitCode = EXIT.found;
}
