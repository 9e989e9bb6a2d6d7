import { plain } from '../../check/labels.ts';
import { Decimal } from '../../decimal.ts';
import type { PrintedPaper } from './paper.ts';
import { numberOf } from './paper.ts';

/** Every amount that could be the bill's total, with what the page calls it. */

export interface PrintedTotal {
  amount: Decimal;
  /** `pay`: called the total to pay. `total`: called a total. `bare`: called nothing that tells. */
  name: 'pay' | 'total' | 'bare';
  times: number;
}

const LAST_AMOUNT = /^(.*?)(?<![\d.,/-])(-?\d[\d.,]*[.,]\d\d|(?<=\$ ?)\d[\d.]*)(?:\.-)?$/;
const PAY = /\b(total|importe|monto|neto) a (pagar|abonar)\b|\btotal (de la |de esta )?factura\b/;
const TOTAL = /(?<!sub )\btotal\b|^importe$|vencimiento|\bvto\b/;
/** A later due date, an old debt, or a stub that adds another invoice. */
export const NOT_THIS_BILL =
  /\b(2 ?(do|o)?|3 ?(er|o)?|segundo|tercer) (venc|vto)|recargo|\bmora\b|despues|luego|deuda|adeud|vencid|unificado/;

function nameOf(words: string): PrintedTotal['name'] | undefined {
  if (NOT_THIS_BILL.test(words)) return undefined;
  if (words.length > 70) return 'bare';
  return PAY.test(words) ? 'pay' : TOTAL.test(words) ? 'total' : 'bare';
}

const ORDER = ['pay', 'total', 'bare'];

/** The best named first, and then in the order of reading. */
export function totalsOn({ places, mark }: PrintedPaper): PrintedTotal[] {
  const found = new Map<string, PrintedTotal>();
  for (const place of places.all) {
    const [, before = '', printed] = LAST_AMOUNT.exec(place.words.slice(-120)) ?? [];
    const value = printed && numberOf(printed, mark);
    if (!value) continue;
    const own = /[a-z]{3}/.test(before) ? before : places.beside(place);
    const beside = nameOf(plain(own));
    const over = nameOf(plain(places.over(place)[0] ?? ''));
    // A heading names an amount only when it is a total's, or nothing else does.
    const name = beside === 'bare' ? (over === 'pay' || !own ? over : beside) : beside;
    if (!name) continue;
    const amount = new Decimal(value);
    const known = found.get(amount.toString()) ?? { amount, name, times: 0 };
    if (ORDER.indexOf(name) < ORDER.indexOf(known.name)) known.name = name;
    known.times++;
    found.set(amount.toString(), known);
  }
  return [...found.values()].sort((a, b) => ORDER.indexOf(a.name) - ORDER.indexOf(b.name));
}
