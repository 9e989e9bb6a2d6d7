import { priceService } from '../billing/subtotal.ts';
import { sum } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { meteredKwh } from '../reading/quantities.ts';
import { completeReading } from '../reading/reading.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import { regimeOf } from '../regimes/index.ts';
import { compiledParser } from '../schema.ts';
import type { Catalog } from '../tariff/catalog.ts';
import type { RegimeName, TariffTable } from '../tariff/table.ts';
import { categoriesOf } from '../tariff/table.ts';
import type { Claim } from './claim.ts';
import { caseOf, closestBill } from './closest.ts';
import { comparisonTable } from './comparison-table.ts';
import { consumptionAlerts, nextBracketOf, remedyFor } from './consumer.ts';
import { expectedRangeOf, rangeFinding } from './coverage.ts';
import { explainBill } from './explain.ts';
import { judge } from './judge.ts';
import { SAY } from './messages.ts';
import type { Case } from './mistakes/mistake.ts';
import type { Billed, CheckResult } from './schemas.ts';
import { checkRequestSchema } from './schemas.ts';
import { checkWithoutTable } from './without-table.ts';

const parseRequest = compiledParser(checkRequestSchema);

type Answer = Omit<CheckResult, 'alerts' | 'claimable'>;

function printedKwh({ services }: Claim): string[] {
  const lines = services.find(({ selector }) => selector.value === 'energy')?.lines ?? [];
  const isStated = lines.length > 0 && lines.every(({ quantity }) => quantity && !quantity.startsWith('-'));
  return isStated ? [sum(lines.map(({ quantity = '0' }) => quantity)).toString()] : [];
}

function checkWithTable(right: Case, billed: Billed, settled: readonly string[]): Answer {
  const closest = closestBill(billed, right);
  closest.right.statedKwh = [...right.statedKwh, ...printedKwh(closest.claim)];
  const judgement = judge(closest, explainBill(closest, settled), settled, true);
  const { expected, service } = closest.right;
  const expectedRange = expectedRangeOf(closest.right);
  const outside = judgement.verdict === 'unverifiable' ? rangeFinding(closest, expectedRange) : [];
  const isInRange = expectedRange && outside.length === 0 && !closest.claim.subtotal;
  return {
    ...judgement,
    currency: expected.currency,
    regime: expected.regime,
    findings: [
      ...outside,
      ...judgement.findings.filter(
        ({ cause, amount }) => amount || cause !== 'unexplained' || !(isInRange || outside[0]),
      ),
    ],
    expectedRange,
    comparison: comparisonTable(closest),
    nextBracket: nextBracketOf(service),
    expected,
  };
}

/** The regime to check by, if the refusal only means that we lack these prices. */
function regimeWithout(
  { code, field }: Refusal,
  reading: Reading,
  catalog: Catalog,
  given: RegimeName | undefined,
): RegimeName | undefined {
  if (code === 'unknown-distributor') return given;
  const [{ regime }] = catalog.priceTables(reading.distributor) as [TariffTable];
  if (code === 'no-tariff' || (code === 'missing-price' && field === 'category')) return regime;
  const isOfRegime = () =>
    catalog.revisions.some((table) => table.regime === regime && categoriesOf(table).includes(reading.category));
  return code === 'unknown-category' && (given || isOfRegime()) ? regime : undefined;
}

/** Checks a bill against the one that is due, and names the mistake. Throws a `Refusal` if the request is invalid. */
export function check(input: unknown, catalog: Catalog): CheckResult {
  const { billed, history, settled = [], ...request } = parseRequest(input);
  const { regime: ownRegime, ...reading } = request.reading;
  // On a paper bill the kWh may disagree with the meter reads. That is a finding, and the meter is what is due.
  const metered = meteredKwh(reading);
  const statedKwh = metered !== undefined && reading.kwh !== undefined && reading.kwh !== metered ? [reading.kwh] : [];
  completeReading(Object.assign(reading, { kwh: metered ?? reading.kwh }));

  if (reading.amountPaid !== undefined) throw new Refusal('invalid-input', SAY.topUpByAmount(), 'amountPaid');
  const service = orRefusal(() => priceService(reading, catalog));
  let answer: Answer;
  if (service instanceof Refusal) {
    const regime = regimeWithout(service, reading, catalog, request.regime ?? ownRegime);
    if (!regime && service.code === 'unknown-distributor')
      throw new Refusal(service.code, SAY.giveRegime({ cause: service.reason.message }), service.field);
    if (!regime) throw service;
    answer = checkWithoutTable(reading, billed, regime, catalog, settled);
  } else answer = checkWithTable(caseOf({ reading, service }, statedKwh), billed, settled);
  if (request.unproven?.length) answer = withUnprovenFigures(answer, request.unproven);

  const { verdict, difference, basis, expected, questions } = answer;
  const law = regimeOf(answer).consumerLaw;
  const isReal = !expected?.tables.some(({ provenance }) => provenance === 'illustrative');
  const claimable = verdict === 'overcharged' && isReal && questions.length === 0;
  return {
    ...answer,
    claimable,
    remedy: law && claimable ? remedyFor(law, sum([difference ?? '0']), basis, answer) : undefined,
    alerts: law ? consumptionAlerts(law, reading, history, answer) : [],
  };
}

/** A figure that was read from a file and couldn't be proved may be a misreading, so it supports no verdict. */
function withUnprovenFigures(answer: Answer, unproven: CheckResult['questions']): Answer {
  if (answer.verdict === 'correct') return answer;
  const findings = answer.findings.map(({ amount, ...finding }) =>
    amount ? { ...finding, message: `Causa posible: ${finding.message}` } : finding,
  );
  return { ...answer, verdict: 'unverifiable', findings, questions: [...unproven, ...answer.questions] };
}
