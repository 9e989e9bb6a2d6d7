import { quote } from '../../engine/billing/rate.ts';
import { orRefusal, Refusal } from '../../engine/refusal.ts';
import { readReadingsToIssue } from '../../functions/files/readings.ts';
import { bytesSource } from '../../functions/files/source.ts';
import { shipped } from './tables.ts';

/** Each row's bill or refusal, as issuing would read the file. */
export async function billsOf(content, defaults = {}, options = {}) {
  const all = [];
  const source = bytesSource(content);
  for await (const rows of readReadingsToIssue(source, {
    defaults: { distributor: 'edenor', jurisdiction: 'caba', ...defaults },
    ...options,
  }))
    for (const { value } of rows) all.push(value instanceof Refusal ? value : orRefusal(() => quote(value, shipped)));
  return all;
}
