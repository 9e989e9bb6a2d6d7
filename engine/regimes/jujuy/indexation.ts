/** EJESA, Anexo II, Subanexo 2, point 7. */

import type { Wide } from '../../decimal.ts';
import { Decimal } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import { type Indexation, scaled } from '../../procedure/derivation.ts';
import { checkFollows, firstDaysBetween, nextPeriod } from '../../procedure/inputs.ts';
import { explainStep, type Step, Worksheet } from '../../procedure/worksheet.ts';
import { Refusal } from '../../refusal.ts';
import { flag, parse, strict } from '../../schema.ts';
import { type JujuyInputs, parseJujuyInputs, priceIndices } from './inputs.ts';
import { SAY } from './messages.ts';

const indicesSchema = strict({
  ...nextPeriod,
  current: priceIndices,
  base: priceIndices.optional(),
  /** Before the six-monthly review is due (7.5.2). Unsaid, the dates tell. */
  early: flag.optional(),
});

/** 7.2: May to October, and November to April. */
const SEMESTERS = ['05', '11'];

/** The inputs' costs already hold the inflation up to their own base. */
function checkBase(base: Record<string, string>, carried: Record<string, string> = base): void {
  if (Object.entries(carried).every(([name, value]) => new Decimal(value).eq(base[name] ?? 0))) return;
  throw new Refusal('inconsistent-reading', SAY.otherBase(), 'base');
}

/** 7.5. A variation of exactly 3% or 12% is taken to be within its band. */
function bandOf(variation: Wide, isEarly: boolean): { fired: boolean; follows: Message } {
  if (isEarly ? variation.gt('0.12') : variation.abs().gt('0.12'))
    return { fired: true, follows: SAY.toConsultation() };
  if (isEarly) return { fired: false, follows: SAY.tooEarly() };
  if (variation.abs().gt('0.03')) return { fired: true, follows: SAY.toRegulator() };
  return { fired: false, follows: SAY.notAdjusted() };
}

function redeterminations(sheet: Worksheet): Step[] {
  for (const x of 'mo') {
    const capital = `0.3163 * IMOC${x} + 0.1082 * IMAC${x} + 0.1213 * IGGC${x} + 0.0181 * IPRP${x} + 0.1173 * IPMB${x} + 0.0899 * IMyE${x} + 0.2289 * IMyAE${x}`;
    sheet.define('7.6', `ICC${x} = ${capital}`);
    sheet.define('7.6', `ICO${x} = 0.67 * ISSP${x} + 0.33 * IPIM${x}`);
    sheet.define('7.6', `IGC${x} = 0.68 * ISSP${x} + 0.32 * IPIM${x}`);
    sheet.define('7.6', `ICG${x} = 0.47704 * IMGE${x} + 0.33551 * IPIM${x} + 0.18746 * ISSP${x}`);
  }
  return [
    'VarCD = 0.56 * ICCm / ICCo + 0.44 * ICOm / ICOo',
    'VarGC = IGCm / IGCo',
    'VarOC = IGCm / IGCo',
    'VarCG = ICGm / ICGo',
  ].map((equation) => sheet.define('7.4', equation));
}

export function indexJujuy(input: unknown, indicesInput: unknown): Indexation<JujuyInputs, Message> {
  const inputs = parseJujuyInputs(input);
  const {
    validFrom,
    validTo,
    current,
    base = inputs.indexation?.base,
    early = firstDaysBetween(SEMESTERS, inputs.validFrom, validFrom).length === 0,
  } = parse(indicesSchema, indicesInput);
  checkFollows(inputs, { validFrom, validTo });
  if (!base) throw new Refusal('missing-field', SAY.noBase(), 'base');
  checkBase(base, inputs.indexation?.base);
  const sheet = new Worksheet()
    .given('current', current, (name) => `${name}m`)
    .given('base', base, (name) => `${name}o`);
  const steps = [sheet.define('7.3', 'VarIT = 0.48 * IPIMm / IPIMo + 0.52 * ISSPm / ISSPo')];
  const variation = sheet.value('VarIT').minus(1);
  const { fired, follows } = bandOf(variation, early);
  const next: JujuyInputs = { ...inputs, validFrom, validTo, indexation: { base: fired ? current : base } };
  if (fired) {
    steps.push(...redeterminations(sheet));
    const withCosts = scaled(inputs.factors, sheet.value('VarCD'), (name) => name.startsWith('CD_'));
    next.factors = scaled(withCosts, sheet.value('VarGC'), (name) => name.startsWith('GC_'));
    next.referenceCosts = inputs.referenceCosts && scaled(inputs.referenceCosts, sheet.value('VarCD'));
    next.fees = Object.fromEntries(
      Object.entries(inputs.fees).map(([code, rate]) => [code, sheet.value('VarOC').times(rate).toFixed(2)]),
    );
    next.isolatedSystem = scaled(inputs.isolatedSystem, sheet.value('VarCG'), (name) => name === 'CGa');
  }
  const seen = new Set<Step>();
  const outcome = SAY.outcome({
    trigger: fired ? SAY.fired() : SAY.notFired(),
    percent: variation.times(100).toDecimalPlaces(3).toString(),
    follows,
  });
  return { fired, outcome, steps: steps.flatMap((step) => explainStep(step, seen)), next };
}
