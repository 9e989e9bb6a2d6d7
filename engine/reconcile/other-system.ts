import type { Findings } from '../check/findings.ts';
import type { ReconciliationFinding } from './finding.ts';

/** What the check of another system's bill adds to a reconciliation. */
export function findingOfCheck({
  verdict,
  difference,
  basis,
  findings,
  notChecked,
  questions,
  comparison,
  expected,
}: Findings): ReconciliationFinding | undefined {
  if (verdict === 'correct') return undefined;
  const about = { from: expected?.period.from, to: expected?.period.to, cause: findings[0]?.cause };
  if (verdict === 'unverifiable') {
    return {
      kind: 'unverifiable',
      ...about,
      message: [
        ...(difference && difference !== '0.00' ? [`Diferencia sin explicar: ${difference}.`] : []),
        ...[...findings, ...questions.slice(0, 1)].map(({ message }) => message),
        ...notChecked.map(({ label, reason }) => `${label}: ${reason}`),
      ].join(' '),
    };
  }
  const amounts = comparison.findLast(({ label }) => label.toLowerCase() === basis);
  const message = findings.flatMap(({ amount, message }) => (amount ? message : [])).join(' ');
  return {
    kind: 'billed-differently',
    ...about,
    billed: amounts?.billed,
    owed: amounts?.due,
    difference: difference ?? undefined,
    message,
  };
}
