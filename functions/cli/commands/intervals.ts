import type { IntervalOptions } from '../../../engine/intervals/request.ts';
import { type Reading, readingSchema } from '../../../engine/reading/fields.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { parse } from '../../../engine/schema.ts';
import { csvText } from '../../files/csv-output.ts';
import { readIntervals } from '../../files/intervals.ts';
import { mappingSchema } from '../../files/mapping.ts';
import type { ReadOptions } from '../../files/read-options.ts';
import { loadCatalog, withInput } from '../context.ts';
import { SAY } from '../messages.ts';
import { type CommonOptions, readingDefaults, readOptions } from '../options.ts';
import { EXIT, jsonLine, print, tell } from '../output.ts';

type Options = CommonOptions &
  Pick<IntervalOptions, 'unit' | 'stamp' | 'start' | 'dates' | 'cumulative' | 'fillGaps' | 'demandMinutes'> & {
    step?: number;
    channel?: string[];
  };

/** The flags' channels go over the layout file's. */
function withChannels(reading: ReadOptions, pairs: readonly string[] | undefined): ReadOptions {
  if (!pairs) return reading;
  const given = pairs.map((pair) => (/^(.*)=(.*)$/.exec(pair)?.slice(1) ?? [pair, '']).map((part) => part.trim()));
  const { channels } = parse(mappingSchema, {
    channels: { ...reading.layout?.channels, ...Object.fromEntries(given) },
  });
  return { ...reading, layout: { ...reading.layout, channels } };
}

export async function intervals(file: string, options: Options): Promise<void> {
  const { previousDate, currentDate, ...fields } = readingDefaults(options) ?? {};
  const {
    unit,
    stamp,
    start,
    step,
    dates = (previousDate ?? currentDate) ? [previousDate, currentDate].filter(Boolean) : undefined,
  } = options;
  const wanted = {
    ...fields,
    unit,
    stamp,
    start,
    stepMinutes: step,
    dates,
    cumulative: options.cumulative,
    fillGaps: options.fillGaps,
    demandMinutes: options.demandMinutes,
  } as IntervalOptions;
  const catalog = await loadCatalog(options);
  const results = await withInput(file, (source) =>
    readIntervals(source, wanted, catalog, withChannels(readOptions(options), options.channel)),
  );
  const readings = results.filter((result): result is Reading => !(result instanceof Refusal));
  const columns = Object.keys(readingSchema.shape).filter((name) =>
    readings.some((reading) => reading[name as keyof Reading] !== undefined),
  );
  const numeric = columns.filter((name) => /^k(w|varh)/.test(name) && !name.endsWith('At'));
  await print(
    options.format === 'csv'
      ? csvText(
          { columns, numeric },
          readings.map(({ fees, adjustments, exemptFrom, ...record }) => record),
          options.locale,
        )
      : readings.map(jsonLine).join(''),
  );
  for (const result of results)
    if (result instanceof Refusal) tell(SAY.coded({ cause: result.reason.message, code: result.code }));
  if (readings.length < results.length) process.exitCode = readings.length > 0 ? EXIT.found : EXIT.failed;
}
