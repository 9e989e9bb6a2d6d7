import { check, quote } from '../../dist/engine/index.js';
import { shippedCatalog } from '../../dist/functions/files/index.js';
import { milliseconds, row, sideBySide } from './measure.ts';
import { homes } from './readings.ts';

export async function checking() {
  const catalog = await shippedCatalog();
  const readings = [...homes(1000)];
  const billed = (subtotalOf) => readings.map((reading) => ({ reading, billed: { subtotal: subtotalOf(reading) } }));
  const explained = billed(
    (reading) => quote({ ...reading, category: reading.category === 'T1-R' ? 'T1-R-SUB' : 'T1-R' }, catalog).subtotal,
  );
  // The worst case: every mistake is tried, and none fits.
  const unexplained = billed((reading) => (Number(quote(reading, catalog).subtotal) * 1.0731).toFixed(2));
  const timed = (work, inputs, passes) => async () =>
    (await milliseconds(() =>
      Array.from({ length: passes }, () => inputs.forEach((input) => void work(input, catalog))),
    )) / passes;
  const [quoting, ...checks] = await sideBySide(
    5,
    timed(quote, readings, 20),
    timed(check, explained, 1),
    timed(check, unexplained, 1),
  );
  return ['a check that finds the cause', 'a check that finds none'].map((what, index) =>
    row(
      `${what} / a quote`,
      `${(checks[index] / quoting).toFixed(0)}x (${Math.round(checks[index])} / ${quoting.toFixed(1)} µs)`,
      '<= 100x',
      checks[index] / quoting <= 100,
    ),
  );
}
