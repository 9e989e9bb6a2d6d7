import { bandsOf } from './true-meter.ts';

/** The least that a clerk must send for a period of a true account, and the mistakes that they make in it. */

const stated = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
const adjustmentsOf = (amount) => amount && [{ label: 'Ajuste', amount }];

/** The register's entry while the meter has this multiplier. */
export function customerOf({ keeping, terms, hasReads, movesIn, start }, multiplier) {
  if (keeping === 'first row') return undefined;
  return {
    name: 'Titular de ejemplo',
    ...(keeping === 'register' && { ...terms, ...(hasReads && { multiplier: String(multiplier) }) }),
    ...(movesIn && { since: start.date, initialRead: String(start.read) }),
  };
}

/** What nothing else could tell of an account's first period. */
function opening({ keeping, terms, hasReads, movesIn, start }) {
  return {
    ...(keeping !== 'register' && terms),
    ...(!movesIn && { previousDate: start.date, previousRead: hasReads ? start.read : undefined }),
  };
}

/** Band registers that went unread give all the use since the last read, so the row says which read that was. */
function sinceLastRead({ periods }, { index, kwh, change }) {
  const last = periods.findLast((period) => period.index < index && !period.isUnread);
  const unread = last ? periods.slice(last.index + 1, index) : [];
  if (unread.length === 0) return bandsOf(kwh);
  return {
    ...bandsOf(unread.reduce((total, period) => total + period.kwh, kwh)),
    previousRead: last.read,
    removedMeterMultiplier: change?.removedMeterMultiplier,
  };
}

function measured(account, period, multiplierToday) {
  const { index, read, multiplier, change, bands } = period;
  if (!account.hasReads) return bands;
  if (period.isByKwh) return bands ?? { kwh: period.kwh };
  const isNew =
    index === 0 || account.periods[index - 1].isGuessed || (change && change.removedMeterMultiplier !== multiplier);
  const isUnknown = multiplier !== multiplierToday || (isNew && account.keeping !== 'register');
  return {
    currentRead: read,
    removedMeterRead: change?.removedMeterRead,
    installedMeterRead: change?.installedMeterRead,
    multiplier: isUnknown ? multiplier : undefined,
    ...(bands && sinceLastRead(account, period)),
    // A guess in kWh left the ledger no multiplier for the old meter.
    ...(change && account.periods[index - 1].isGuessed && change),
  };
}

/** One row, or the same row for each half. `multiplierToday` is that of the meter now in place. */
export function rowsFor(account, period, multiplierToday) {
  const { index, date, isUnread, isGuessed, kwhInjected, adjustment } = period;
  const { kw, inHalves } = account;
  const common = { ...(index === 0 && opening(account)), currentDate: date, adjustments: adjustmentsOf(adjustment) };
  if (isGuessed) return [stated({ ...common, readingType: 'estimated', kwh: 100, kw })];
  if (isUnread) return [stated({ ...common, readingType: 'unread' })];
  const row = stated({ ...common, ...measured(account, period, multiplierToday), kw, kwhInjected });
  return inHalves ? [1, 2].map((instalment) => ({ ...row, instalment })) : [row];
}

/** The period as a neighbour's meter would give it. */
export function onWrongMeter(period) {
  const kwh = period.kwh + 900 * period.multiplier;
  return { ...period, read: period.read + 900, kwh, bands: period.bands && bandsOf(kwh) };
}

/** The typos that a row can have: `wrong` replaces some fields, and `right` is all that its correction says. */
export function typosIn(account, period, row, { between, pick }) {
  const typo = (name, wrong, isGross = false) => {
    const right = Object.fromEntries(Object.keys(wrong).map((field) => [field, row[field] ?? null]));
    return { name, wrong, right, isGross };
  };
  // Less than any period's advance, so that the next read still follows it.
  const slip = pick([-1, 1]) * between(1, 20);
  const isRead = !period.isUnread;
  const hasPlainReads = isRead && account.hasReads && !period.bands && !period.isByKwh;
  return [
    typo('adjustment', { adjustments: adjustmentsOf('999.00') }),
    isRead && typo('injection', { kwhInjected: 12 }),
    hasPlainReads && typo('read', { currentRead: period.read + slip }),
    hasPlainReads && typo('read', { currentRead: period.read - slip }),
    hasPlainReads && typo('gross read', { currentRead: period.read + 900 }, true),
    hasPlainReads && period.change && typo('removed read', { removedMeterRead: row.removedMeterRead + slip }),
    isRead &&
      period.bands &&
      (period.index === 0 || row.previousRead === undefined) &&
      typo('swapped bands', { kwhPeak: row.kwhRest, kwhRest: row.kwhPeak }),
    isRead && !account.hasReads && typo('band', { kwhValley: row.kwhValley + 100 }),
  ].filter(Boolean);
}
