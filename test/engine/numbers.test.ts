import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Wide } from '../../engine/decimal.ts';
import { hasLostDigits, numberReadings } from '../../engine/numbers.ts';

test('a number with an exponent reads as decimal.js reads it', () => {
  fc.assert(
    fc.property(
      fc.stringMatching(/^[0-9](\.[0159]{1,8})?e[+-]?[01]?[0-9]$/),
      fc.constantFrom('', '-'),
      (written, sign) => {
        fc.pre(!hasLostDigits(written));
        expect(numberReadings(sign + written).point).toBe(new Wide(sign + written).toString());
      },
    ),
    { numRuns: 2000 },
  );
});
