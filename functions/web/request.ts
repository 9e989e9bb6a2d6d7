import { addMonths, dayNumber, monthOf } from '../../engine/calendar.ts';
import { verbatim } from '../../engine/message.ts';
import type { Refused } from './api.ts';
import { amountIn, Mistyped, numberIn, periodIn, textIn } from './controls.ts';
import { byId } from './dom.ts';
import { FIELDS, type Field, type FieldName } from './fields.ts';
import type { Questions } from './form.ts';
import { billedLines } from './lines.ts';
import { SAY } from './messages.ts';

/** No bill covers more days than this, so one of the two dates has the wrong year. */
const LONGEST_DAYS = 200;

/** Of two dates that don't go together, the wrong one is in the future, or else the farther from today. */
function checkDates(previous: string, current: string): void {
  const days = dayNumber(current) - dayNumber(previous);
  if (days > 0 && days <= LONGEST_DAYS) return;
  const today = new Date().toISOString().slice(0, 10);
  if (days > 0) throw new Mistyped(current > today ? 'currentDate' : 'previousDate', SAY.tooManyDays({ days }));
  if (previous > today) throw new Mistyped('previousDate', SAY.future());
  throw new Mistyped('currentDate', SAY.notLater());
}

/** The check that the form asks for. Throws `Mistyped` at the first field to mend. */
export function requestOf({ distributor, category, parts, required }: Questions) {
  if (!distributor) throw new Mistyped(textIn('distributor') ? 'area' : 'distributor', SAY.missing());
  const values: Partial<Record<FieldName, string | boolean>> = {};
  for (const name of Object.values(parts).flat()) {
    const { type }: Field = FIELDS[name];
    const text = textIn(name);
    const isChoice = byId(name).tagName === 'SELECT';
    const value = isChoice
      ? text || undefined
      : type === 'date' || type === 'month'
        ? periodIn(name, type)
        : (type === 'amount' ? amountIn : numberIn)(name, distributor);
    if (value === undefined && required.includes(name))
      throw new Mistyped(name, name === 'category' ? SAY.noTariff() : SAY.missing());
    if (value !== undefined) values[name] = isChoice && /^(true|false)$/.test(text) ? text === 'true' : value;
  }
  const { periodKind: _, subsidy: __, area: ___, subtotal, total, kwhLastYear, kwhTwoYearsAgo, ...given } = values;
  const [onlyPlace] = distributor.jurisdictions.length === 1 ? distributor.jurisdictions : [];
  const reading = { ...given, category, jurisdiction: onlyPlace ?? given.jurisdiction };
  if (reading.previousDate) checkDates(String(reading.previousDate), String(reading.currentDate));
  const lines = billedLines(distributor);
  if (subtotal === undefined && total === undefined && lines.length === 0) throw new Mistyped('total', SAY.noAmounts());
  if (total !== undefined && parts.supply.includes('jurisdiction') && !reading.jurisdiction)
    throw new Mistyped('jurisdiction', SAY.noPlace());
  const month = monthOf(String(reading.month ?? reading.currentDate));
  const history = [kwhLastYear, kwhTwoYearsAgo].flatMap((kwh, index) =>
    kwh ? { month: addMonths(month, -12 * (index + 1)), kwh } : [],
  );
  return { regime: distributor.regime, reading, billed: { subtotal, total, lines }, history };
}

/** The API's refusal, at its field. */
export function mistypedOf({ message, problem: { field = '' } }: Refused): Mistyped | undefined {
  const id = field.replace(/^(reading|billed)\./, '');
  return id in FIELDS && byId(id) ? new Mistyped(id, verbatim(message)) : undefined;
}
