import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { Catalog, check } from '../../../engine/index.ts';
import { ownPrices, PRINTED_BILLS } from '../../support/printed-bills.ts';
import { shipped } from '../../support/tables.ts';

const ACCUSATIONS = ['overcharged', 'undercharged'];

function formsOf({ billed, frontPage }) {
  const { subtotal, total, lines } = billed;
  return Object.entries({
    total: { total },
    subtotal: subtotal && { subtotal },
    'subtotal and total': { subtotal, total },
    lines: { lines },
    'lines and total': { lines, total },
    whole: billed,
    'front page': frontPage && { lines: frontPage },
    'front page and sums': frontPage && { lines: frontPage, subtotal, total },
  }).filter(([, form]) => form);
}

/** The largest service line 6% higher, with each tax and sum following it. */
function raised({ billed, parts }) {
  const amountsOf = (part) => billed.lines.filter((_, index) => parts[index] === part).map(({ amount }) => amount);
  const largest = billed.lines.find(({ amount }) => Decimal.max(...amountsOf('service')).eq(amount));
  const extra = new Decimal(largest.amount).times('0.06').toDecimalPlaces(2);
  const growth = extra.div(Decimal.sum(...amountsOf('service'), ...amountsOf('inside-subtotal')));
  const lines = billed.lines.map((line, index) => {
    const more = line === largest ? extra : parts[index] === 'tax' ? growth.times(line.amount) : 0;
    return { ...line, amount: new Decimal(line.amount).plus(more).toFixed(2) };
  });
  const added = Decimal.sum(...lines.map(({ amount }) => amount)).minus(
    Decimal.sum(...billed.lines.map(({ amount }) => amount)),
  );
  return {
    lines,
    subtotal: billed.subtotal ? extra.plus(billed.subtotal).toFixed(2) : undefined,
    total: added.plus(billed.total).toFixed(2),
  };
}

describe.each(PRINTED_BILLS)('$case', (bill) => {
  const { reading, regime } = bill;
  const own = ownPrices(bill);

  test('is never accused, however it is typed and whatever prices we have', () => {
    const accused = [];
    for (const [prices, catalog] of Object.entries({ own, shipped, none: new Catalog([]) })) {
      for (const [form, billed] of formsOf(bill)) {
        for (const instalment of new Set([reading.instalment, undefined])) {
          const { verdict, findings } = check({ regime, reading: { ...reading, instalment }, billed }, catalog);
          if (ACCUSATIONS.includes(verdict))
            accused.push(`${prices}, ${form}, half ${instalment}: ${findings[0].message}`);
        }
      }
    }
    expect(accused.join('\n')).toBe('');
  });

  test('is correct by its lines, on its own prices', () => {
    for (const billed of [{ lines: bill.billed.lines }, bill.billed]) {
      const { verdict, findings, questions } = check({ reading, billed: JSON.parse(JSON.stringify(billed)) }, own);
      expect(
        [verdict, ...findings.map(({ message }) => message), ...questions.map(({ field }) => field)].join(' '),
      ).toBe('correct');
    }
  });

  test('is overcharged with its largest line 6% higher', () => {
    const { verdict, findings } = check({ reading, billed: raised(bill) }, own);
    expect(verdict, JSON.stringify(findings)).toBe('overcharged');
  });
});
