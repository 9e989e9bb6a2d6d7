/** Resolución ENRE 33/2018, Anexo IV, parts C and D. */

import { Decimal, Wide } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import { together } from '../../message.ts';
import { type Indexation, scaled } from '../../procedure/derivation.ts';
import { Precise } from '../../procedure/formula.ts';
import { checkFollows, firstDaysBetween, nextPeriod, symbols } from '../../procedure/inputs.ts';
import { explainStep, type Step, shown, Worksheet } from '../../procedure/worksheet.ts';
import { Refusal } from '../../refusal.ts';
import { must, parse, positive, quantity, strict } from '../../schema.ts';
import { efficiencyDue, efficiencySchema, efficiencySoFar } from './efficiency.ts';
import { type EnreInputs, indexationShape, parseEnreInputs } from './inputs.ts';
import { SAY } from './messages.ts';

const indicesSchema = strict({
  ...nextPeriod,
  current: symbols('IPIM IPC IS IPIMD', positive),
  /** The national budget's for the year, as a fraction. */
  budgetedInflation: quantity.refine((value) => new Decimal(value).lt(3), must(SAY.beInflation())).optional(),
  /** Corrected for the investments really made. */
  efficiency: efficiencySchema.optional(),
  ...indexationShape,
});

const HIGHEST_THRESHOLD = '0.05';

/** The tariff's semesters run from February 2017. */
const SEMESTERS = ['02', '08'];

function needed<T>(value: T | undefined, field: string, what: Message): T {
  if (value !== undefined) return value;
  throw new Refusal('missing-field', SAY.missing({ field, what }), field);
}

export function indexEnre(input: unknown, indicesInput: unknown): Indexation<EnreInputs, Message> {
  const inputs = parseEnreInputs(input);
  const {
    validFrom,
    validTo,
    current,
    budgetedInflation,
    efficiency: corrected,
    ...given
  } = parse(indicesSchema, indicesInput);
  checkFollows(inputs, { validFrom, validTo });
  const stored = inputs.indexation;
  const state = { ...stored, ...given };
  // A first time's file, used again, would undo what has moved since. Other base indices are a new series.
  const isRepeated = stored?.reference && given.reference && JSON.stringify(state.base) === JSON.stringify(stored.base);
  if (isRepeated)
    Object.assign(state, {
      reference: stored.reference,
      efficiencyFactor: stored.efficiencyFactor ?? given.efficiencyFactor,
    });
  const soFar = () => new Precise(state.efficiencyFactor ?? efficiencySoFar(inputs));
  const reference = needed(state.reference, 'reference', SAY.reference());
  const sheet = new Worksheet()
    .given('current', current, (name) => `${name}n`)
    .given('reference', reference, (name) => `${name}n_i`)
    .given('', { budgetedInflation });
  const steps: Step[] = [sheet.define('C.1', 'CG = IPIMn * 0.67 / IPIMn_i + IPCn * 0.33 / IPCn_i')];
  if (budgetedInflation) steps.push(sheet.define('C', 'threshold = 0.3 * budgetedInflation'));
  const threshold = Wide.min(HIGHEST_THRESHOLD, budgetedInflation ? sheet.value('threshold') : HIGHEST_THRESHOLD);
  const variation = sheet.value('CG').minus(1);
  const isDue = firstDaysBetween(SEMESTERS, inputs.validFrom, validFrom).length > 0;
  const fired = isDue && variation.gte(threshold);

  const next: EnreInputs = { ...inputs, validFrom, validTo, indexation: state };
  let [costs, growth] = [inputs.CPD, new Precise(1)];
  if (fired) {
    const baseCPD = needed(state.baseCPD, 'baseCPD', SAY.baseCosts());
    sheet.given('base', needed(state.base, 'base', SAY.baseIndices()), (name) => `${name}o`);
    steps.push(sheet.define('C.2', 'costFactor = 0.544 * ISn / ISo + 0.249 * IPIMDn / IPIMDo + 0.207 * IPCn / IPCo'));
    const factor = sheet.value('costFactor');
    state.efficiencyFactor = shown(soFar());
    [costs, growth] = [baseCPD, factor.times(state.efficiencyFactor)];
    const baseFees = inputs.fees ? needed(state.baseFees, 'baseFees', SAY.baseFees()) : state.baseFees;
    const baseQuality = inputs.qualityCosts
      ? needed(state.baseQualityCosts, 'baseQualityCosts', SAY.baseQuality())
      : state.baseQualityCosts;
    next.fees = baseFees?.map((fee) => ({ ...fee, rate: factor.times(fee.rate).toFixed(2) }));
    next.qualityCosts = baseQuality && scaled(baseQuality, factor);
    // Until the trigger fires, the reference stays where it is: that is how variations accumulate.
    state.reference = { IPIM: current.IPIM, IPC: current.IPC };
  }
  const percent = (value: Wide) => value.times(100).toDecimalPlaces(3).toString();
  const remarks = isRepeated ? [SAY.carriedReference()] : [];
  for (const efficiency of efficiencyDue(inputs, validFrom, corrected)) {
    steps.push(sheet.given('efficiency', efficiency).define('D', 'E = X + Q'));
    const factor = sheet.value('E').plus(1);
    growth = growth.times(factor);
    state.efficiencyFactor = shown(factor.times(soFar()));
    remarks.push(SAY.efficiency({ percent: percent(sheet.value('E')) }));
  }

  next.CPD = scaled(costs, growth);

  const follows = fired ? SAY.fired() : isDue ? SAY.notFired() : SAY.notDue();
  const outcome = together([
    SAY.outcome({ follows, variation: percent(variation), threshold: percent(threshold) }),
    ...remarks,
  ]);
  return { fired, outcome, steps: steps.flatMap((step) => explainStep(step)), next };
}
