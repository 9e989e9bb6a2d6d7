import { PLACES } from './model-prices.ts';

/** An invented account, and what its meter truly measured. It knows nothing of the ledger. */

const KINDS = [
  { category: 'FLAT' },
  { category: 'POWER' },
  { category: 'FLAT', inHalves: true },
  { category: 'BANDS' },
  { category: 'BANDS', hasReads: false },
];
/** Where the terms are: in the register, or on the first row alone, with or without a register of names. */
const KEEPINGS = ['register', 'first row', 'names'];

/** Seeds 0 to this, less one, give each place, kind and keeping together once. */
export const COMBINATIONS = PLACES.length * KINDS.length * KEEPINGS.length;

const START = '2030-01-01';
const PERIODS = 9;
const MULTIPLIERS = [1, 10, 40];

export const dayAfter = (date, days = 1) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

/** A customer's habits don't change, so the bands of days that weren't read are known. */
export const bandsOf = (kwh) => ({ kwhPeak: kwh / 5, kwhRest: kwh / 2, kwhValley: (kwh * 3) / 10 });

function termsOf({ regime, jurisdiction }, category, { pick }) {
  const hasPower = category === 'POWER';
  if (regime !== 'panama')
    return {
      category,
      jurisdiction,
      ...pick([{}, { taxStatus: 'registered' }]),
      ...(hasPower && { kwContracted: 500 }),
    };
  const granCliente = { supply: 'large-customer', capacityFromDistributor: false };
  if (hasPower) return { category, ...granCliente, ...pick([{ kwReserved: 1000 }, { kwReserved: 1000 }, {}]) };
  return { category, ...pick([{}, granCliente]) };
}

function periodsOf({ hasReads, inHalves, movesIn, terms, start }, { next, between, pick }) {
  const periods = [];
  let { date, read, multiplier } = start;
  // In tens, so that bands are whole.
  const advance = () => 10 * between(5, 30);
  for (let index = 0; index < PERIODS; index++) {
    const isPart = movesIn && index === 0;
    const days = isPart ? between(10, 22) : inHalves ? between(56, 66) : between(27, 34);
    // With no period read yet, only a clerk can estimate.
    const isGuessed = isPart && terms.category !== 'BANDS' && next() < 0.4;
    const canEstimate = periods.some(({ isUnread }) => !isUnread) && index < PERIODS - 1;
    const isUnread = isGuessed || (canEstimate && next() < 0.35);
    let [kwh, change] = [0, undefined];
    if (hasReads && index > 0 && !isUnread && next() < 0.25) {
      const last = advance();
      change = { removedMeterRead: read + last, installedMeterRead: between(0, 9), removedMeterMultiplier: multiplier };
      [kwh, read, multiplier] = [last * multiplier, change.installedMeterRead, pick(MULTIPLIERS)];
    }
    const moved = advance();
    [date, read, kwh] = [dayAfter(date, days), read + moved, kwh + moved * multiplier];
    periods.push({
      index,
      date,
      days,
      months: isPart ? undefined : inHalves ? 2 : 1,
      read,
      multiplier,
      change,
      kwh,
      bands: terms.category === 'BANDS' ? bandsOf(kwh) : undefined,
      isUnread,
      isGuessed,
      // The meter's reads are lost, and only its kWh are known.
      isByKwh: !change && !isUnread && !inHalves && index > 0 && !periods[index - 1].isUnread && next() < 0.2,
      kwhInjected: !isUnread && next() < 0.3 ? between(1, 9) : undefined,
      adjustment: next() < 0.3 ? `${pick(['', '-'])}${between(1, 300)}.50` : undefined,
    });
  }
  return periods;
}

/** Each period's kWh once a read has settled it: an even share by days, but never more than its own meter measured. */
export function settledKwh(periods) {
  const [shares, run] = [[], []];
  for (const period of periods) {
    run.push(period);
    if (period.isUnread) continue;
    const [kwh, days] = ['kwh', 'days'].map((field) => run.reduce((total, one) => total + one[field], 0));
    const { change, read, multiplier } = period;
    let left = change ? kwh - (read - change.installedMeterRead) * multiplier : kwh;
    const estimates = run
      .splice(0)
      .slice(0, -1)
      .map((estimate) => {
        const share = Math.min(left, (kwh * estimate.days) / days);
        left -= share;
        return share;
      });
    shares.push(
      ...estimates,
      estimates.reduce((rest, share) => rest - share, kwh),
    );
  }
  return shares;
}

export function trueAccount(seed, random) {
  const [place, kind, keeping] = [PLACES, KINDS, KEEPINGS].map((choices) => choices[seed % choices.length]);
  const { category, hasReads = true, inHalves = false } = kind;
  const account = {
    place,
    keeping,
    hasReads,
    inHalves,
    terms: termsOf(place, category, random),
    // Steady, so that an estimate's demand is the true one.
    kw: category === 'POWER' ? 400 : undefined,
    movesIn: keeping !== 'first row' && hasReads && !inHalves && random.next() < 0.6,
    start: { date: START, read: 1000, multiplier: hasReads ? random.pick(MULTIPLIERS) : 1 },
  };
  return { ...account, periods: periodsOf(account, random) };
}
