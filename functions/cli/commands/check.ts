import { check as checkBill } from '../../../engine/check/check.ts';
import type { CheckResult } from '../../../engine/check/schemas.ts';
import { orRefusal, Refusal } from '../../../engine/refusal.ts';
import { checkText } from '../../documents/check-text.ts';
import { readBilled } from '../../files/readings.ts';
import { isFields } from '../../files/records.ts';
import { loadCatalog, withInput } from '../context.ts';
import { type CommonOptions, readOptions } from '../options.ts';
import { counted, EXIT, tell } from '../output.ts';
import { type Formats, Results } from '../results.ts';

const numeric = ['difference', 'dueSubtotal', 'dueTotal'];

const FORMATS: Formats<CheckResult> = {
  csv: {
    columns: [
      'row',
      'account',
      'verdict',
      'basis',
      ...numeric,
      'cause',
      'message',
      'notChecked',
      'errorCode',
      'errorField',
      'error',
      'verified',
      'questions',
    ],
    numeric: [...numeric, 'verified'],
  },
  text: checkText,
  record: ({ verdict, basis, difference, findings, notChecked, expected, verified, questions }, row) => ({
    row,
    account: expected?.account,
    verdict,
    basis,
    difference: difference ?? undefined,
    dueSubtotal: expected?.subtotal,
    dueTotal: expected?.total,
    cause: findings[0]?.cause,
    message: findings.map(({ message }) => message).join(' '),
    notChecked: notChecked.map(({ label }) => label).join('; '),
    verified: verified.share,
    questions: questions.map(({ message }) => message).join(' '),
  }),
};

export async function check(file: string, options: CommonOptions & { regime?: string }): Promise<void> {
  const catalog = await loadCatalog(options);
  const results = new Results(FORMATS, options);
  const verdicts = { correct: 0, overcharged: 0, undercharged: 0, unverifiable: 0 };
  let [count, alerts] = [0, 0];
  await withInput(file, async (source) => {
    for await (const rows of readBilled(source, readOptions(options))) {
      for (const { row, value } of rows) {
        const result =
          value instanceof Refusal
            ? value
            : orRefusal(() =>
                checkBill(options.regime && isFields(value) ? { regime: options.regime, ...value } : value, catalog),
              );
        if (result instanceof Refusal) results.refuse(row, result.detail);
        else {
          results.add(result, row);
          verdicts[result.verdict]++;
          alerts += result.alerts.length;
        }
      }
      count += rows.length;
      await results.flush();
    }
  });
  if (count === 0) throw new Refusal('invalid-file', 'The file has no bills.');
  const tally = Object.entries({ ...verdicts, refused: results.refused }).map(([name, number]) => `${number} ${name}`);
  tell(`${counted(count, 'bill')}: ${tally.join(', ')}.`);
  if (verdicts.correct < count || alerts > 0) process.exitCode = EXIT.found;
}
