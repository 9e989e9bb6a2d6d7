import { Decimal, type Wide } from '../../../decimal.ts';
import type { TableDraft } from '../../../procedure/derivation.ts';
import { Precise } from '../../../procedure/formula.ts';
import type { Worksheet } from '../../../procedure/worksheet.ts';
import { Refusal } from '../../../refusal.ts';
import type { CustomerClass, ReviewInputs } from './inputs.ts';
import { DEFAULT_DEP, LEVELS } from './inputs.ts';
import { SAY } from './messages.ts';

/** What a review's inputs and prices are held against. */

/** Article 46. */
const HORIZON_YEARS = { AT: 20, MT: 10, BT: 10 };
/** The charges that bring in each allowed revenue. */
const RECOVERED_BY = { IPSD: ['CD'], IPPD: ['CPERDE', 'CPERDP'], IPCO: ['CCOMF', 'CCOMV'], IPAP: ['CSERAP'] };
const RECOVERY_TOLERANCE = '0.01';

export function checkInputs(table: TableDraft, inputs: ReviewInputs): void {
  for (const path of ['distribution', 'commercial'] as const) {
    const { DEP, auditedDEP } = inputs[path];
    if (auditedDEP && new Decimal(DEP).gt(auditedDEP))
      throw new Refusal('invalid-input', SAY.aboveAudited({ path, rate: DEP, audited: auditedDEP }), `${path}.DEP`);
    if (!auditedDEP && new Decimal(DEP).gt(DEFAULT_DEP)) table.warnings.push(SAY.unaudited({ path }));
  }
  for (const level of LEVELS) {
    const count = inputs.levels[level].years.length;
    if (count !== HORIZON_YEARS[level])
      table.warnings.push(SAY.horizon({ level, years: count, wanted: HORIZON_YEARS[level] }));
  }
  const lacking = inputs.classes.filter(({ CXC, CXRC }) => !CXC || !CXRC).map(({ category }) => category);
  if (lacking.length > 0) table.warnings.push(SAY.noFeeCosts({ categories: lacking.join(', ') }));
}

function soldInAYear({
  customers,
  kwh,
  kw,
  peakEnergyShare,
  internalCoincidence,
}: CustomerClass): Record<string, Wide> {
  const atPeak = new Precise(kwh).times(peakEnergyShare);
  return {
    fixed: new Precise(customers).times(12),
    energy: new Precise(kwh),
    energyPeak: atPeak,
    energyOffPeak: atPeak.negated().plus(kwh),
    demand: new Precise(kw),
    demandPeak: new Precise(kw).times(internalCoincidence.peak),
    demandOffPeak: new Precise(kw).times(internalCoincidence.offPeak),
  };
}

/** What the rounded prices bring in from a year's sales, over each allowed revenue as a level yearly sum. */
export function reportRecovery(sheet: Worksheet, table: TableDraft, { classes }: ReviewInputs): void {
  const sold = new Map(classes.map((one) => [one.category, soldInAYear(one)]));
  for (const [name, codes] of Object.entries(RECOVERED_BY)) {
    if (sheet.value(name).isZero()) continue;
    const revenue = table.rows
      .filter(({ code = '' }) => codes.includes(code))
      .reduce(
        (total, { category = '', charge, rate = '0' }) => total.plus(sold.get(category)?.[charge]?.times(rate) ?? 0),
        new Precise(0),
      );
    sheet.given('', { [`revenue_${name}`]: revenue.toFixed(2) });
    const share = sheet.define(
      sheet.step(name).clause ?? '',
      `recovery_${name} = revenue_${name} / (${name} / annuity)`,
    );
    table.figure(share);
    if (share.value.minus(1).abs().gt(RECOVERY_TOLERANCE))
      table.warnings.push(
        SAY.recovery({ codes: codes.join(', '), percent: share.value.times(100).toFixed(1), revenue: name }),
      );
  }
}
