import { seeded } from './random.ts';
import { customerOf, onWrongMeter, rowsFor, typosIn } from './short-rows.ts';
import { trueAccount } from './true-meter.ts';

/**
 * All that an office does to one account, mistakes and their mending too, as plain steps. Every mistake is mended by
 * the end. `period` is the index of the period that a step is about, and `why` names what it puts to the test.
 */
export function storyOf(seed) {
  const random = seeded(seed + 1);
  const { next, between, pick } = random;
  const account = trueAccount(seed, random);
  const steps = [];
  let [unmended, multiplier] = [[], undefined];

  const rowsOf = (period) => rowsFor(account, period, multiplier);
  const issue = ({ index }, rows, why) => steps.push({ verb: 'issue', period: index, rows, why });
  const cancel = ({ index }, why) => steps.push({ verb: 'cancel', period: index, why });
  const correction = ({ index, date }, fields, why) => ({
    verb: 'correct',
    period: index,
    row: { currentDate: date, ...fields },
    namesBill: account.inHalves || next() < 0.5,
    why,
  });
  const mendAny = () => steps.push(...unmended.splice(between(0, unmended.length - 1), 1));

  function mistype(period, rows) {
    const { name, wrong, right, isGross } = pick(typosIn(account, period, rows[0], random));
    issue(
      period,
      rows.map((row) => ({ ...row, ...wrong })),
    );
    if (isGross || next() < 0.25) steps.push(correction(period, right, `${name}, at once`));
    else unmended.push(correction(period, right, `${name}, later`));
  }

  function bill(period) {
    const [rows, luck] = [rowsOf(period), next()];
    if (period.isUnread && !account.hasReads) {
      issue(period, rows, 'unread');
      // With no reads nothing settles it, so it is corrected when its true use is known.
      unmended.push(correction(period, { ...period.bands, readingType: 'actual' }, 'estimate without reads'));
    } else if (luck < 0.4) mistype(period, rows);
    else {
      if (luck < 0.55 && !period.isUnread) {
        issue(period, rowsOf(onWrongMeter(period)));
        cancel(period, 'wrong meter');
      }
      issue(period, rows, period.isUnread ? 'unread' : undefined);
    }
  }

  function reissueBefore({ index }) {
    const period = pick(account.periods.slice(0, index).filter(({ isUnread }) => !isUnread));
    if (!period) return;
    const hadTypo = unmended.some((step) => step.period === period.index);
    unmended = unmended.filter((step) => step.period !== period.index);
    cancel(period, hadTypo ? 'middle bill with a typo' : 'middle bill');
    issue(period, rowsOf(period));
  }

  function pay({ index, date }) {
    const payment = { date, amount: `${between(1, 500)}.25`, reference: `${seed}-${index}` };
    steps.push({ verb: 'pay', payment, why: 'payment' });
    if (next() < 0.3)
      steps.push({
        verb: 'pay',
        payment: { ...payment, reference: `R${payment.reference}`, reversal: true },
        why: 'reversal',
      });
  }

  for (const period of account.periods) {
    if (period.multiplier !== multiplier)
      steps.push({ verb: 'register', customer: customerOf(account, period.multiplier) });
    multiplier = period.multiplier;
    bill(period);
    if (next() < 0.2) reissueBefore(period);
    if (next() < 0.25) mendAny();
    if (next() < 0.3) pay(period);
    steps.push({ verb: 'repeat' });
  }
  while (unmended.length > 0) mendAny();
  steps.push({ verb: 'repeat' });
  return { account, steps };
}
