import { describe, expect, test } from 'vitest';
import { accountOn, codesOf } from '../../support/account.ts';
import { catalogOf, shipped, tables } from '../../support/tables.ts';

const prices = (rate) => [
  { category: 'T1-R', charge: 'fixed', rate: '1000' },
  { category: 'T1-R', charge: 'energy', rate },
  { category: 'T1-R', charge: 'injection', rate: '60' },
  { category: 'T1-G', charge: 'fixed', rate: '2000' },
  { category: 'T1-G', charge: 'energy', rate: '150' },
];
const YEAR = { validFrom: '2026-01-01', validTo: '2026-12-31' };
const catalog = catalogOf(prices('100'), YEAR);
const HOME = { category: 'T1-R', jurisdiction: 'caba' };
// Thirty days apart. In CABA a peso before taxes is 1.27383 after them.
const [MAR1, MAR, APR, MAY, JUN] = ['2026-03-01', '2026-03-31', '2026-04-30', '2026-05-30', '2026-06-29'];
const MARCH = { ...HOME, previousDate: MAR1, currentDate: MAR, previousRead: 1000, currentRead: 1200 };
const unread = (currentDate) => ({ currentDate, readingType: 'unread' });
const read = (currentDate, currentRead, more) => ({ currentDate, currentRead, ...more });

async function billed(rows, customer = undefined, on = accountOn(catalog, 'coop', customer)) {
  for (const row of rows) on.last = await on.issue(row);
  return on;
}

describe('a correction', () => {
  const withItems = { ...MARCH, kwhInjected: 150, adjustments: [{ label: 'Bonificación', amount: -3000 }] };

  test('of one field changes that field, and names what changed', async () => {
    expect(await (await billed([withItems])).correct({ month: '2026-03', currentRead: 1190 })).toMatchObject({
      total: '-1273.83',
      fields: [
        { field: 'currentRead', from: '1200', to: '1190' },
        { field: 'kwh', from: '200', to: '190' },
      ],
    });
  });

  test('removes a field by null, and one-off items by being whole, but never a term', async () => {
    const account = await billed([withItems]);
    expect((await account.correct({ adjustments: null }, '1')).total).toBe('3000.00');
    // 150 kWh at 60.
    expect((await account.correct({ ...MARCH, jurisdiction: undefined })).total).toBe('11464.47');
  });

  test("takes nothing from today's register", async () => {
    const account = await billed([{ ...MARCH, category: undefined }], { category: 'T1-G' });
    account.customer = { category: 'T1-G', multiplier: '2', taxStatus: 'registered' };
    expect(Number((await account.correct(read(MAR, 1190))).total)).toBeCloseTo(-1500 * 1.27383, 1);
  });

  test.each([
    [read(MAR, 1300), [300, 100]],
    [{ currentDate: APR, previousRead: 1150 }, [150, 250]],
    [{ currentDate: MAR, kwh: 190 }, [190, 200]],
  ])('%j of a read mends both of its periods, and of kWh only its own', async (row, kwh) => {
    const account = await billed([MARCH, read(APR, 1400)]);
    await account.correct(row);
    expect(account.kwh()).toEqual(kwh);
  });

  test('of kWh leaves the read that the next bill will start from', async () => {
    const account = await billed([MARCH]);
    await account.correct({ kwh: 150 }, '1');
    expect([codesOf(await account.issue(read(APR, 1400))), account.kwh()]).toEqual([[], [150, 200]]);
  });

  test('tells of what is odd in the other bills that it mends', async () => {
    const account = await billed([MARCH, read(APR, 1400)]);
    const note = await account.correct({ removedMeterRead: 1100, installedMeterRead: 0, currentRead: 100 }, '1');
    expect(note.warnings).toMatchObject([{ code: 'jump', message: expect.stringContaining('bill 2') }]);
  });

  test("of a read's date moves it in both periods", async () => {
    const account = await billed([MARCH, read(APR, 1400)]);
    expect((await account.correct(read('2026-04-02', 1200))).mended).toMatchObject([{ billId: '2' }]);
    expect(account.standing().map(({ bill }) => bill.period.days)).toEqual([32, 28]);
  });

  test('can split a bill in two', async () => {
    const account = await billed([MARCH, read(MAY, 1600), read(JUN, 1800)]);
    await account.correct([read(APR, 1450), read(MAY, 1600)]);
    expect(account.kwh()).toEqual([200, 250, 150, 200]);
  });

  test('that the next read contradicts is refused, and names that bill', async () => {
    await expect((await billed([MARCH, read(APR, 1400)])).correct(read(MAR, 1500))).rejects.toThrow(
      /bill 2.*1400.*1500/,
    );
  });

  test('mends the estimate that was made from its period', async () => {
    const account = await billed([{ ...MARCH, currentRead: 2200 }, unread(APR)]);
    await account.correct(read(MAR, 1200));
    expect(account.kwh()).toEqual([200, 200]);
  });

  test('of a term warns that the next bill still has the old one, and reprices no other', async () => {
    const account = await billed([MARCH, read(APR, 1400)]);
    account.catalog = catalog.with(tables(prices('999'), YEAR));
    const note = await account.correct({ category: 'T1-G' }, '1');
    expect([codesOf(note), account.entries.length]).toEqual([['terms-changed'], 3]);
  });
});

test('credit that a bill leaves unused stays in the balance when a note changes it', async () => {
  // 1,000 + 200 × 100 less 500 × 60 is 9,000 in the customer's favour, with no tax on it. Then 100 kWh more are injected.
  const account = await billed([{ category: 'T1-R', month: '2026-03', kwh: 200, kwhInjected: 500 }]);
  expect(account.balance()).toBe('-9000.00');
  expect([(await account.correct({ kwhInjected: 600 }, '1')).total, account.balance()]).toEqual(['0.00', '-15000.00']);
});

describe('cancelling', () => {
  test('undoes its settlements, at the prices that they were billed at', async () => {
    const account = await billed([MARCH, unread(APR)]);
    const before = account.balance();
    account.catalog = catalog.with(tables(prices('130'), YEAR));
    const note = await account.cancel((await account.issue(read(MAY, 3000))).id);
    expect([account.balance(), note.mended]).toMatchObject([before, [{ billId: '2', reason: 'settlement' }]]);
  });

  test('gives later bills no note, until its days are issued again with another read', async () => {
    const account = await billed([MARCH, read(APR, 1500), read(MAY, 1700), unread(JUN)]);
    await account.cancel('2');
    expect(account.entries).toHaveLength(5);
    await account.issue(read(APR, 1400));
    expect(account.kwh().slice(0, 3)).toEqual([200, 200, 300]);
  });

  test('an estimate that was settled leaves the others their shares', async () => {
    const account = await billed([MARCH, unread(APR), unread(MAY), read(JUN, 1500)]);
    await account.cancel('3');
    expect(account.kwh()).toEqual([200, 100, 100]);
  });
});

describe('an actual read after an estimate', () => {
  test.each([
    ['keeps the multiplier', { multiplier: 4 }, read(MAY, 1500), [800, 600, 600], []],
    [
      'crosses a meter change',
      { multiplier: 4 },
      read(MAY, 100, { removedMeterRead: 1500, installedMeterRead: 0, multiplier: 2 }),
      [800, 700, 700],
      [],
    ],
    ['warns of another multiplier', {}, read(MAY, 1500, { multiplier: 2 }), [200, 300, 300], ['terms-changed']],
    ['is doubted against the history before it', {}, read(MAY, 16000), [200, 7400, 7400], ['jump']],
    [
      "is billed as sent if it is another meter's",
      {},
      read(MAY, 5200, { previousRead: 5000 }),
      [200, 200, 200],
      ['meter-discontinuity', 'open-estimate'],
    ],
    ['with only kWh leaves it open', {}, { currentDate: MAY, kwh: 300 }, [200, 200, 300], ['open-estimate']],
    [
      'with kWh since the last actual read settles it',
      {},
      { previousDate: MAR, currentDate: MAY, kwh: 300 },
      [200, 150, 150],
      [],
    ],
  ])('%s', async (_, terms, actual, kwh, warnings) => {
    const account = await billed([{ ...MARCH, ...terms }, unread(APR), actual]);
    expect([account.kwh(), codesOf(account.last)]).toEqual([kwh, warnings]);
  });

  test('spreads bands and reactive energy too', async () => {
    const bands = (kwhPeak, kwhOffPeak) => ({ kwhPeak, kwhOffPeak });
    const first = { ...HOME, previousDate: MAR1, currentDate: MAR, ...bands(50, 150) };
    const account = await billed([
      first,
      unread(APR),
      { previousDate: MAR, currentDate: MAY, ...bands(300, 100), kvarh: 120 },
    ]);
    const half = { ...bands('150', '50'), kvarh: '60' };
    expect(account.standing().slice(1)).toMatchObject([{ reading: half }, { reading: half }]);
  });

  test('counts from the read at which the customer moved in', async () => {
    const customer = { ...HOME, since: MAR1, initialRead: '500', multiplier: '2' };
    const account = await billed([{ currentDate: MAR, kwh: 100, readingType: 'estimated' }, read(APR, 800)], customer);
    expect(account.kwh()).toEqual([300, 300]);
  });
});

describe('what a row leaves unsaid', () => {
  test('a read brings its multiplier, which a removed meter keeps', async () => {
    const account = await billed([{ ...MARCH, multiplier: 2 }, read(APR, 1300)], HOME);
    account.customer = { ...HOME, multiplier: '3' };
    await account.issue(read(MAY, 20, { removedMeterRead: 1350, installedMeterRead: 0 }));
    expect(account.kwh()).toEqual([400, 200, 160]);
  });

  test('a removed meter keeps its digits, and a new one that was cancelled is asked for its multiplier', async () => {
    const change = read(APR, 50, { removedMeterRead: 100, installedMeterRead: 0 });
    const account = await billed([
      { ...MARCH, previousRead: 9600, currentRead: 9900, meterDigits: 4 },
      { ...change, multiplier: 2 },
    ]);
    expect(account.kwh()).toEqual([300, 300]);
    await account.cancel('2');
    expect(codesOf(await account.issue(change))).toEqual(['terms-changed']);
  });

  test("a month's row starts on the day of moving in", async () => {
    const account = await billed([{ month: '2026-03', currentRead: 550 }], {
      ...HOME,
      since: '2026-03-20',
      initialRead: '500',
    });
    // 1000 × 11 / 30.5 + 5000
    expect(account.last).toMatchObject({ period: { from: '2026-03-21' }, subtotal: '5360.66' });
  });

  test('a due date in the past is issued with a warning', async () => {
    expect(codesOf(await accountOn(catalog).issue(MARCH, { dueDate: '2020-01-10' }))).toEqual(['due-before-issue']);
  });
});

describe('a reading in halves', () => {
  const TWO_MONTHS = { ...MARCH, currentDate: APR, currentRead: 1600 };
  const halves = (row) => [1, 2].map((instalment) => ({ ...row, instalment }));

  test('is corrected in both, and its items are charged once', async () => {
    const account = await billed(halves({ ...TWO_MONTHS, adjustments: [{ label: 'Reconexión', amount: 5000 }] }));
    await account.correct({ ...read(APR, 1400), instalment: 2, adjustments: [{ label: 'Reconexión', amount: 4000 }] });
    expect(account.kwh()).toEqual([200, 200]);
    const note = await account.correct({ adjustments: [{ label: 'Reconexión', amount: 3000 }] }, '2');
    expect(note).toMatchObject({ billId: '1', total: '-1000.00' });
    expect(account.standing().map(({ bill }) => bill.adjustments)).toEqual([
      [{ label: 'Reconexión', amount: '3000.00' }],
      [],
    ]);
  });

  test('is settled in both', async () => {
    const account = await billed([...halves({ ...TWO_MONTHS, readingType: 'estimated' }), ...halves(read(JUN, 1400))]);
    expect(account.kwh()).toEqual([100, 100, 100, 100]);
  });

  test('whose second was never issued is followed from its own end, with a warning', async () => {
    const { last } = await billed([halves(TWO_MONTHS)[0], read(JUN, 2200, { instalment: 1 })]);
    expect([last.period.from, codesOf(last)]).toEqual(['2026-05-01', ['half-unbilled', 'gap']]);
  });
});

describe("Panama's terms, by Articles 70 and 83 of the RDC", () => {
  const MTD = { category: 'MTD', month: '2025-01', kwh: 100000, kw: 400 };
  const LARGE = { supply: 'large-customer', capacityFromDistributor: true };
  const RESERVE = { category: 'MTD', kwh: 10000, kw: 100, supply: 'distributor', kwReserved: 1000 };
  const inPanama = (...rows) => billed(rows, undefined, accountOn(shipped, 'panama-example'));

  test('a Gran Cliente stays one when unread or corrected, and a row that drops it warns', async () => {
    const estimated = await inPanama(
      { ...MTD, ...LARGE, month: '2025-03', kwh: 93000 },
      { category: 'MTD', month: '2025-04', readingType: 'unread' },
    );
    expect(estimated.last.total).toBe('10981.98');
    const account = await inPanama({ ...MTD, ...LARGE });
    expect((await account.correct({ ...MTD, kw: 390 })).total).toBe('-227.86');
    expect(codesOf(await account.issue({ ...MTD, month: '2025-02' }))).toEqual(['terms-changed']);
    expect(codesOf((await inPanama({ ...MTD, capacityFromDistributor: true })).last)).toEqual(['unused-term']);
  });

  test("a correction keeps to the reserve's year, and a row after it that drops the reserve warns", async () => {
    const months = Array.from({ length: 12 }, (_, index) => `2025-${String(index + 1).padStart(2, '0')}`);
    const account = await inPanama(...months.map((month) => ({ ...RESERVE, month })));
    await expect(account.correct({ month: '2025-02', kwReserved: 200 })).rejects.toMatchObject({
      code: 'reserve-changed',
    });
    expect(codesOf(await account.issue({ ...RESERVE, month: '2026-01', kwReserved: undefined }))).toEqual([
      'terms-changed',
    ]);
  });
});

test.each([
  [300, []],
  [301, ['jump']],
])('a demand of %i kW after one of 100 warns of %j', async (kw, codes) => {
  const month = {
    category: 'T3-MT',
    jurisdiction: 'caba',
    kwhPeak: 1400,
    kwhRest: 3640,
    kwhValley: 1680,
    kwContracted: 120,
  };
  const rows = [
    { ...month, month: '2018-02', kw: 100 },
    { ...month, month: '2018-03', kw },
  ];
  expect(codesOf((await billed(rows, undefined, accountOn(shipped, 'edenor'))).last)).toEqual(codes);
});
