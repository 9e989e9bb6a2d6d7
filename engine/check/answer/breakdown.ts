import type { Bill } from '../../billing/bill.ts';
import { Decimal, money, roundToCent, sumAmounts } from '../../decimal.ts';
import type { ExtraKind } from '../../regimes/labels.ts';
import { familyOf } from '../../tariff/charges.ts';
import type { Claim } from '../claim.ts';
import type { Compared } from '../compare.ts';
import { ratio } from '../estimate/movement.ts';
import type { Examination } from '../examine.ts';
import type { Case } from '../mistakes/mistake.ts';
import type { CheckResult } from '../schemas.ts';
import { BREAKDOWN_PARTS } from '../schemas.ts';

type Part = (typeof BREAKDOWN_PARTS)[number];
type Share = { part: Part; amount: Decimal };

const LABELS: Record<Part, string> = {
  fixed: 'Cargo fijo',
  energy: 'Energía',
  capacity: 'Potencia',
  taxes: 'Impuestos',
  thirdParties: 'Cargos de terceros',
  debt: 'Saldo anterior e intereses',
  other: 'Otros, o sin detallar',
};

const EXTRAS: Partial<Record<ExtraKind, Part>> = {
  balance: 'debt',
  interest: 'debt',
  lighting: 'thirdParties',
  subsidy: 'energy',
};
const FAMILIES: Record<string, Part> = { fixed: 'fixed', energy: 'energy', capacity: 'capacity', demand: 'capacity' };

const partOf = (charge: string): Part =>
  FAMILIES[familyOf(charge) ?? charge] ?? (charge === 'interest' ? 'debt' : 'other');
const linesIn = (lines: Bill['lines']): Share[] =>
  lines.map(({ charge, amount }) => ({ part: partOf(charge), amount: new Decimal(amount) }));
const taxesIn = (taxes: Bill['taxes']): Share => ({ part: 'taxes', amount: sumAmounts(taxes) });

function serviceIn({ claim, lines, unprinted }: Compared): Share[] {
  const printed = claim.services.map((group): Share => {
    const due = lines.find((one) => one.group === group)?.due[0];
    return {
      part: group.selector.by === 'add-on' ? 'energy' : partOf(due?.charge ?? group.selector.value),
      amount: group.amount,
    };
  });
  return [...printed, ...linesIn(unprinted)];
}

const extrasIn = ({ extras }: Claim): Share[] =>
  extras.map(({ what, code, amount }) => ({ part: code ? 'taxes' : (EXTRAS[what] ?? 'other'), amount }));

/** With neither a table nor lines, an amount is split as the nearest prices would split it. */
function inProportion(shares: Share[], whole: Decimal): Share[] {
  const own = sumAmounts(shares);
  if (own.isZero()) return [];
  const scaled = shares.map(({ part, amount }) => ({ part, amount: roundToCent(whole.times(ratio(amount, own))) }));
  return [...scaled, { part: 'energy', amount: whole.minus(sumAmounts(scaled)) }];
}

function sharesIn({ closest, hearing }: Examination, nearest: Case | undefined): Share[] {
  const { claim, bill } = closest;
  const printedTaxes: Share = {
    part: 'taxes',
    amount: sumAmounts([...claim.levies, ...(claim.taxes ? [claim.taxes] : [])]),
  };
  const taxes = claim.taxes || claim.levies.length > 0 || !claim.total ? printedTaxes : taxesIn(bill.taxes);
  const extras = extrasIn(claim);
  if (hearing.isPriced || claim.services.length > 0 || !nearest) return [...serviceIn(closest), taxes, ...extras];
  const service = linesIn(nearest.expected.lines);
  if (claim.subtotal) return [...inProportion(service, claim.subtotal), taxes, ...extras];
  const rest = claim.total?.minus(sumAmounts(extras));
  return [...(rest ? inProportion([...service, taxesIn(nearest.expected.taxes)], rest) : []), ...extras];
}

/** The parts add up to the total that was billed: what no line accounts for stands under `other`. */
export function breakdownOf(examination: Examination, nearest: Case | undefined): CheckResult['breakdown'] {
  const { total, subtotal, services } = examination.closest.claim;
  const shares = sharesIn(examination, nearest);
  const isBare = services.length === 0 && shares.every(({ part, amount }) => part !== 'taxes' || amount.isZero());
  const whole = total ?? (isBare ? subtotal : undefined);
  if (whole) shares.push({ part: 'other', amount: whole.minus(sumAmounts(shares)) });
  return BREAKDOWN_PARTS.flatMap((part) => {
    const amount = sumAmounts(shares.filter((share) => share.part === part));
    return amount.isZero() ? [] : { part, label: LABELS[part], amount: money(amount) };
  });
}
