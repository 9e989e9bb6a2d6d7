import type { Derivation } from '../../engine/procedure/derivation.ts';
import type { ExplainedStep } from '../../engine/procedure/worksheet.ts';
import { quoted, Refusal } from '../../engine/refusal.ts';
import { rowName } from '../../engine/tariff/table.ts';
import { SAY } from './messages.ts';

export interface ExplainedPrice {
  price: string;
  rate: string | undefined;
  steps: ExplainedStep[];
}

/** The prices whose names hold every word asked for, such as "T1-R R5" or "CVR5". */
export function explainPrices({ prices }: Derivation, wanted = ''): ExplainedPrice[] {
  const words = wanted.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = prices.filter(({ row }) =>
    words.every((word) => rowName(row).toLowerCase().split(' ').includes(word)),
  );
  if (chosen.length === 0) {
    const example = prices[0] && rowName(prices[0].row);
    throw new Refusal('not-found', SAY.noSuchPrice({ wanted: quoted(wanted), example: example ?? '' }), 'explain');
  }
  // Every price with all that it rests on would run to megabytes, so the whole table gets only its own formulas.
  return chosen.map(({ row, explain }) => ({
    price: rowName(row),
    rate: row.rate,
    steps: explain().slice(0, words.length > 0 ? undefined : 1),
  }));
}
