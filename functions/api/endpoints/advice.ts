import { compare } from '../../../engine/advice/compare.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { readIntervals } from '../../files/intervals.ts';
import { bytesSource } from '../../files/source.ts';
import type { CatalogSource } from '../../store/tariff-store.ts';
import type { Endpoints } from '../handler.ts';
import { intervalsQuery } from '../queries.ts';
import { distributorIn } from '../scope.ts';

export const adviceEndpoints = (tariffs: CatalogSource): Endpoints<'advice'> => ({
  async 'POST /v1/intervals'(request) {
    const { decimalMark, dateOrder, layout, ...options } = request.query(intervalsQuery);
    const notices: string[] = [];
    const bounds = { maxReadings: LIMITS.requestReadings, maxUnpackedBytes: LIMITS.requestUnpackedBytes };
    const reading = { decimalMark, dateOrder, layout, ...bounds, notify: request.notifying(notices) };
    const results = await readIntervals(
      bytesSource(request.bytes()),
      options,
      await tariffs.catalog(distributorIn(options)),
      reading,
    );
    const refused = results.filter((result) => result instanceof Refusal);
    if (refused.length === results.length) throw refused[0];
    return {
      body: {
        readings: results.filter((result) => !(result instanceof Refusal)),
        refused: refused.map((refusal) => refusal.detailFor(request.locale)),
        notices,
      },
    };
  },

  async 'POST /v1/comparisons'(request) {
    const body = request.json();
    const first = (body as { readings?: unknown[] } | null)?.readings?.[0];
    return { body: compare(body, await tariffs.catalog(distributorIn(first))) };
  },
});
