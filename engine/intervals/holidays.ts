import { addDays, dayNumber, isDate } from '../calendar.ts';
import { Memo } from '../collections.ts';
import type { Settings } from '../tariff/settings.ts';

/** Monday is 0. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;
const SUNDAY = 6;

/** The Gregorian computus. */
function easterSunday(year: number): string {
  const [golden, century] = [year % 19, Math.floor(year / 100)];
  const epact = (19 * golden + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25) + 15) % 30;
  const fullMoon = addDays(`${year}-03-21`, epact - Number(epact === 29 || (epact === 28 && golden > 10)));
  return addDays(fullMoon, 7 - ((weekdayOf(dayNumber(fullMoon)) + 1) % 7));
}

function datesIn(year: number, { holidays = [], sundayHolidaysMove }: Settings): string[] {
  const dates = holidays.flatMap((rule) => {
    if (rule.startsWith('easter')) return addDays(easterSunday(year), Number(rule.slice('easter'.length)));
    const [day = '', since = '0'] = rule.split('@');
    const date = day.length === 5 ? `${year}-${day}` : day;
    return isDate(date) && year >= Number(since) ? date : [];
  });
  const moved = sundayHolidaysMove ? dates.filter((date) => weekdayOf(dayNumber(date)) === SUNDAY) : [];
  return [...dates, ...moved.map((date) => addDays(date, 1))];
}

const years = new Memo<Set<string>>(200);

export function isHoliday(date: string, settings: Settings): boolean {
  const year = Number(date.slice(0, 4));
  const key = `${year} ${settings.sundayHolidaysMove} ${settings.holidays}`;
  return years.get(key, () => new Set([...datesIn(year - 1, settings), ...datesIn(year, settings)])).has(date);
}
