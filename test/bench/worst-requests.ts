import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { compare, LIMITS } from '../../dist/engine/index.js';
import { shippedCatalog } from '../../dist/functions/files/index.js';
import { createTables } from '../../dist/functions/store/create-tables.js';
import { loopbackClient, startDynalite } from '../../dist/functions/store/dynalite-server.js';
import { TariffStore } from '../../dist/functions/store/tariff-store.js';
import { seedTables } from '../../dist/functions/tariffs/publish.js';
import { xlsx } from '../support/xlsx.ts';
import { milliseconds, projectPath, row, sideBySide } from './measure.ts';

/** A fifth of a public function's timeout, and half of its memory. */
const MOST = { ms: 4000, megabytes: 512 };
const DECIMALS = '123456789012345678901237';
const times = (count, each) => Array.from({ length: count }, (_, index) => each(index));
const stamp = (minutes) => new Date(Date.UTC(2018, 0, 1, 0, minutes)).toISOString().slice(0, 16);

/** As many readings as fit in the example's three years. */
const history = (count) => ({
  readings: times(count, (index) => {
    const day = (offset) => new Date(Date.UTC(2025, 0, 1 + 9 * offset)).toISOString().slice(0, 10);
    const kw = (base) => `${base + 7 * index}.${DECIMALS}`;
    const dates = { previousDate: day(index), currentDate: day(index + 1) };
    return {
      distributor: 'panama-example',
      category: 'MTH',
      ...dates,
      kwhPeak: kw(9000),
      kwhOffPeak: kw(30000),
      kw: kw(300),
      kwPeak: kw(300),
      kwOffPeak: kw(200),
      kwReserved: '500',
    };
  }),
});

const LONGEST = {
  distributor: 'edenor',
  category: 'T1-R-SUB',
  previousDate: '2026-05-31',
  currentDate: '2026-08-31',
  kwh: `987654.${DECIMALS}`,
  jurisdiction: 'buenos-aires',
  adjustments: times(LIMITS.listItems, (index) => ({ label: `Ajuste ${index}`, amount: '1.01' })),
};
const LINES = times(LIMITS.billedLines, (index) => ({
  label: index % 2 ? `Cargo variable ${index}` : `Tasa ${index} 1,5%`,
  amount: `${1000 + 37 * index}.13`,
}));

function intervals(body, more) {
  const queryStringParameters = { distributor: 'edenor', category: 'T3-MT', stamp: 'start', ...more };
  return {
    lambda: 'advice',
    routeKey: 'POST /v1/intervals',
    queryStringParameters,
    body: Buffer.from(body).toString('base64'),
    isBase64Encoded: true,
  };
}
const BARE = { start: '2018-01-01', stepMinutes: '5', unit: 'kw', fillGaps: '1440' };
const json = (lambda, path, body) => ({ lambda, routeKey: `POST /v1/${path}`, body: JSON.stringify(body) });

const REQUESTS = {
  'quote, longest': () => json('quote', 'quotes', LONGEST),
  'check, 200 lines': () => json('check', 'checks', { reading: LONGEST, billed: { lines: LINES, total: '999999.99' } }),
  'check, an accusation searched for slips': () =>
    json('check', 'checks', {
      reading: LONGEST,
      billed: { lines: [{ label: 'Cargo variable', amount: '991234567891.11' }, ...LINES.slice(0, 59)] },
    }),
  'comparison, 120 readings': () => json('advice', 'comparisons', history(LIMITS.historyReadings)),
  'intervals, 4 MiB of stamps': () =>
    intervals(`time,kwh\n${times(220_000, (index) => `${stamp(5 * index)},${index % 7}`).join('\n')}`),
  'intervals, a long list': () => intervals(times(1_050_000, (index) => index % 7).join('\n'), BARE),
  'intervals, a list past the limit': () => intervals(times(2_000_000, (index) => index % 7).join('\n'), BARE),
  'intervals, gaps to fill': () =>
    intervals(`kw\n${times(1_050_000, (index) => (index % 11 === 5 ? '' : index % 7)).join('\n')}`, BARE),
  'intervals, stray dates': () =>
    intervals(
      `account,time,kwh\n${times(200, (account) => [0, 5, 5_256_000].map((at) => `${account},${stamp(at)},1`))
        .flat()
        .join('\n')}`,
    ),
  'intervals, 16 MiB workbook': () =>
    intervals(xlsx([['time', 'kwh'], ...times(135_000, (index) => [stamp(5 * index), index % 7])])),
  tariffs: () => ({ lambda: 'tariffs', routeKey: 'GET /v1/tariffs' }),
  'one table': () => ({
    lambda: 'tariffs',
    routeKey: 'GET /v1/tariffs/{distributor}',
    pathParameters: { distributor: 'edenor' },
    queryStringParameters: { date: '2026-11-01' },
  }),
  page: () => ({ lambda: 'site', routeKey: 'GET /' }),
  reader: () => ({ lambda: 'site', routeKey: 'GET /reader.js' }),
  letter: () => ({ lambda: 'site', routeKey: 'GET /letter.js' }),
  openapi: () => ({ lambda: 'site', routeKey: 'GET /openapi.json' }),
};

/** VmHWM is the process's own peak, where maxRSS starts from its parent's. */
const INVOKE = `import { readFileSync } from 'node:fs';
const { handler } = await import(process.argv[1]);
const [event, started] = [JSON.parse(readFileSync(process.argv[2], 'utf8')), performance.now()];
const { statusCode, body } = await handler(event, {});
const megabytes = /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1] * 1.024e-3;
console.log(JSON.stringify({ statusCode, ms: performance.now() - started, megabytes, kilobytes: body.length / 1000, code: statusCode < 300 ? '' : JSON.parse(body).code }));`;

export async function worstRequests(folder) {
  const server = await startDynalite();
  const client = loopbackClient(server);
  await createTables(client);
  await seedTables(new TariffStore(client, 'tariffs'), (await shippedCatalog()).revisions);
  const env = {
    ...process.env,
    AWS_ENDPOINT_URL: `http://127.0.0.1:${server.port}`,
    AWS_ACCESS_KEY_ID: server.accessKeyId,
    TARIFARIO_TARIFF_TABLE: 'tariffs',
    POWERTOOLS_LOG_LEVEL: 'SILENT',
  };
  const rows = [];
  for (const [name, make] of Object.entries(REQUESTS)) {
    const { lambda, ...event } = make();
    writeFileSync(join(folder, 'event.json'), JSON.stringify({ headers: {}, ...event }));
    const args = [
      '--max-old-space-size=384',
      '--input-type=module',
      '-e',
      INVOKE,
      projectPath(`dist/lambda/${lambda}/index.mjs`),
      join(folder, 'event.json'),
    ];
    const { statusCode, code, ms, megabytes, kilobytes } = JSON.parse(
      (await promisify(execFile)(process.execPath, args, { env })).stdout,
    );
    const measured = `${statusCode} ${code} ${Math.round(ms)} ms, ${Math.round(megabytes)} MB, reply ${Math.round(kilobytes)} KB`;
    rows.push(
      row(
        name,
        measured,
        `< ${MOST.ms} ms, ${MOST.megabytes} MB`,
        statusCode < 500 && ms < MOST.ms && megabytes < MOST.megabytes,
      ),
    );
  }
  client.destroy();
  await server.close();
  return rows;
}

export async function comparing() {
  const catalog = await shippedCatalog();
  const timed = (count) => () => milliseconds(() => compare(history(count), catalog));
  const [few, many] = await sideBySide(7, timed(12), timed(120));
  return [
    row(
      'comparing 120 readings / 12',
      `${(many / few).toFixed(1)}x (${Math.round(many)} / ${Math.round(few)} ms)`,
      '<= 15x',
      many / few <= 15,
    ),
  ];
}
