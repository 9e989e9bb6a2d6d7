import { expect, test } from 'vitest';
import { readStamp } from '../../../functions/files/stamps.ts';

test('a mistyped hour is refused as a time, and its day is known', () => {
  const { date, refusal } = readStamp('2018-03-10 2x:00', { field: 'start' } as never);
  expect(date).toBe('2018-03-10');
  expect(refusal?.message).toMatch(/time.*2x:00|2x:00.*time/);
});
