import { unique } from '../../collections.ts';
import type { Reading } from '../../reading/fields.ts';
import type { Compared } from '../compare.ts';
import { compareBill, lineGap } from '../compare.ts';
import { isOff } from '../compare-lines.ts';
import type { Discrepancy } from '../discrepancy.ts';
import type { Examination } from '../examine.ts';
import type { Case } from '../mistakes/mistake.ts';
import { explainOwnFigures } from '../own-figures.ts';
import type { Billed } from '../schemas.ts';
import { sortBill, subsidyReadings } from '../sort.ts';
import { amountSlips } from './amount-slips.ts';
import type { Mending } from './reading-slips.ts';
import { choiceSlips, dateSlips, mended, quantitySlips } from './reading-slips.ts';

/** Before the distributor is doubted, the typing is: which fields, if miscopied, would explain the whole accusation. */

function misfitParts(compared: Compared, isPriced: boolean): Discrepancy['part'][] {
  const { lines, subtotalGap, levies, taxesGap, totalGap } = compared;
  const own = isPriced ? [] : explainOwnFigures(compared);
  const misfits = {
    lines: lines.some(isOff) || own.some(({ part }) => part === 'lines'),
    subtotal: !subtotalGap.isZero(),
    taxes: !taxesGap.isZero() || levies.some(({ difference }) => !difference.isZero()),
    total: !totalGap.isZero(),
  };
  return (['lines', 'subtotal', 'taxes', 'total'] as const).filter((part) => misfits[part]);
}

/** The fields that give the consumption, unless the bill states it twice and both agree. */
function uncorroborated(typed: Reading, { right }: Compared, printedKwh: string | undefined): string[] {
  const sources = [typed.kwh, typed.currentRead && right.reading.kwh, !typed.instalment && printedKwh];
  if (sources.filter((kwh) => kwh === right.reading.kwh).length > 1) return [];
  if (typed.currentRead) return ['currentRead', 'previousRead'];
  return ['kwh', 'kwhPeak', 'kwhRest', 'kwhValley', 'kwhOffPeak'];
}

/** Each slip sorts every line again. No real bill has this many, so such a one is asked about whole. */
const MOST_LINES_SEARCHED = 60;

export function suspectFields(examination: Examination): string[] {
  const { typed, billed, closest, gaps, hearing, catalog, caseFor, printedKwh } = examination;
  if ((billed.lines?.length ?? 0) > MOST_LINES_SEARCHED) return ['lines'];
  const { isPriced } = hearing;
  const accused = gaps.filter(({ isCertain }) => isCertain);
  const mayStay = misfitParts(closest, isPriced).filter((part) => !accused.some((gap) => gap.part === part));
  const compareAll = (amounts: Billed, right: Case) =>
    subsidyReadings(sortBill(amounts, right), right).map((claim) => compareBill(claim, right, isPriced));
  // A line that the mending turns into one we can't price is hidden, not explained.
  const clears = (one: Compared) =>
    one.claim.extras.length <= closest.claim.extras.length &&
    misfitParts(one, isPriced).every((part) => mayStay.includes(part));

  const { taxStatus, ivaPerception, exemptFrom } = closest.right.reading;
  const under = (mending: Mending, assumed = {}) => {
    const reading = mended({ ...typed, ...assumed }, mending);
    const right = reading && caseFor(reading);
    return right ? compareAll(billed, right) : [];
  };
  const assumptions = closest.assumed ? [{}, { taxStatus, ivaPerception, exemptFrom }] : [{ exemptFrom }];
  const gapWith = (mending: Mending) => {
    const [one] = under(mending, assumptions.at(-1));
    return one && (one.claim.subtotal || one.lines.length > 0 ? lineGap(one).plus(one.subtotalGap) : one.totalGap);
  };
  const causes = accused.flatMap((gap) => gap.causes.map(({ cause }) => cause));
  const slips = [
    ...(isPriced ? quantitySlips(typed, gapWith) : []),
    ...dateSlips(typed),
    // A missing subsidy has its own question.
    ...choiceSlips(closest.right, catalog, isPriced).filter(
      ({ category }) => !category || causes[0] !== 'subsidy-missing',
    ),
  ];
  const inReading = slips.filter((slip) => assumptions.some((assumed) => under(slip, assumed).some(clears)));
  const inAmounts = amountSlips(billed, closest).filter((slip) => compareAll(slip.billed, closest.right).some(clears));
  const unadded = gaps.filter(({ asks }) => asks === 'lines' || asks === 'copiedLines');
  const { claim, bill } = closest;
  const mayBeSubtotal =
    claim.levies.length === 0 && claim.total?.eq(bill.subtotal) && accused.some(({ part }) => part === 'total');
  return unique([
    ...(causes.includes('consumption-mismatch') ? uncorroborated(typed, closest, printedKwh) : []),
    ...(causes.includes('wrong-table') ? ['month'] : []),
    ...inReading.flatMap(Object.keys),
    ...inAmounts.map(({ field }) => field),
    ...(mayBeSubtotal ? ['total'] : []),
    ...unadded.flatMap(({ part }) => ['lines', part]),
  ]);
}
