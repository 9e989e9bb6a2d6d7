import { assumesTaxStatus, billService } from '../billing/rate.ts';
import { priceService } from '../billing/subtotal.ts';
import { type Decimal, money, sum, ZERO } from '../decimal.ts';
import { meteredKwh } from '../reading/quantities.ts';
import { completeReading, type Reading } from '../reading/reading.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import { regimeOf } from '../regimes/index.ts';
import { compiledParser } from '../schema.ts';
import type { Locale } from '../spanish.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { ownArithmetic } from './arithmetic.ts';
import { type Claim, claimOf, unknownLine } from './claim.ts';
import { consumptionAlerts, nextBracketOf, remedyFor } from './consumer.ts';
import type { Case } from './mistakes/mistake.ts';
import {
  type Billed,
  type CheckResult,
  type ComparedLine,
  checkRequestSchema,
  type Finding,
  type Unchecked,
} from './schemas.ts';
import { checkService } from './service-check.ts';
import { checkTotal } from './total-check.ts';

type Judgement = Omit<CheckResult, 'currency' | 'regime' | 'alerts' | 'remedy'>;

const parseRequest = compiledParser(checkRequestSchema);
const basisOf = ({ total, subtotal }: Claim) => (total ? 'total' : subtotal ? 'subtotal' : 'lines');
const amountOf = (findings: readonly Finding[]) => sum(findings.map(({ amount = '0' }) => amount));
const verdictOn = (difference: Decimal) =>
  difference.isZero() ? 'correct' : difference.gt(0) ? 'overcharged' : 'undercharged';

/** A finding that something unpriced could also explain: it is offered, but no amount is claimed on it. */
const asPossible = (findings: readonly Finding[]): Finding[] =>
  findings.flatMap(({ amount, ...finding }) =>
    finding.cause === 'unexplained'
      ? []
      : { ...finding, message: amount ? `Causa posible: ${finding.message}` : finding.message },
  );

function compared(label: string, billed: Decimal | undefined, due: string): ComparedLine {
  return { label, due, ...(billed && { billed: money(billed), difference: money(billed.minus(due)) }) };
}

function judge(right: Case, claim: Claim): Judgement {
  const { expected } = right;
  const service = checkService(right, claim);
  const total = checkTotal(right, claim, service);
  const isTotalSettled = claim.total !== undefined && !total.isDoubtful;
  const [first, ...others] = service.isDoubtful ? [] : service.findings;
  // The taxes on an error are part of it, when the total or the tax lines show that they were charged.
  const knockOn = isTotalSettled ? total.knockOn : ZERO;
  const certain = [
    ...(first ? [{ ...first, amount: money(knockOn.plus(first.amount ?? 0)) }, ...others] : []),
    ...total.taxFindings,
    ...(total.isDoubtful ? [] : total.residualFindings),
  ];
  const possible = asPossible([
    ...(service.isDoubtful ? service.findings : []),
    ...(total.isDoubtful ? total.residualFindings : []),
  ]);
  const hasCompared = claim.total ?? claim.subtotal ?? claim.services[0] ?? claim.levies[0];
  const isOpen = certain.length === 0 && (service.isDoubtful || total.isDoubtful || !hasCompared);
  const counts = (settled: boolean, amount: Decimal) => (settled || isOpen ? amount : ZERO);
  const difference = counts(!service.isDoubtful, service.difference.plus(knockOn))
    .plus(total.taxDifference)
    .plus(counts(isTotalSettled, total.residual));
  const notChecked: Unchecked[] = [
    ...claim.unknown.map(unknownLine),
    ...expected.omitted
      .filter(({ code, kind }) => (claim.total || kind === 'line') && !claim.unknown.some((line) => line.code === code))
      .map(({ label }) => ({ label, reason: 'No tenemos sus valores, y la factura puede incluirlo.' })),
  ];
  return {
    verdict: isOpen ? 'unverifiable' : verdictOn(amountOf(certain).isZero() ? ZERO : difference),
    difference: hasCompared ? money(difference) : null,
    basis: isTotalSettled || isOpen ? basisOf(claim) : basisOf({ ...claim, total: undefined }),
    findings: [...certain, ...possible],
    notChecked,
    comparison: [
      ...service.comparison,
      compared('Subtotal', claim.subtotal, expected.subtotal),
      ...total.comparison,
      compared('Total', claim.total, expected.total),
    ],
    nextBracket: nextBracketOf(right.service),
    expected,
  };
}

function judgeWithoutPrices(reading: Reading, billed: Billed, locale: Locale): Judgement {
  const claim = claimOf(billed, undefined);
  const findings = ownArithmetic(claim, reading, locale);
  const difference = amountOf(findings);
  const prices = {
    label: 'Precios',
    reason:
      'No tenemos el cuadro tarifario de esas fechas: los precios quedan sin verificar, y solo se revisaron las cuentas.',
  };
  return {
    verdict: difference.isZero() ? 'unverifiable' : verdictOn(difference),
    difference: findings.length > 0 ? money(difference) : null,
    basis: 'lines',
    findings,
    notChecked: [prices, ...claim.unknown.map(unknownLine)],
    comparison: [],
    expected: null,
  };
}

function judgeReading(
  reading: Reading,
  billed: Billed,
  catalog: Catalog,
  statedKwh: string[],
  locale: Locale,
): Judgement {
  const service = orRefusal(() => priceService(reading, catalog));
  if (service instanceof Refusal) {
    if (service.code === 'no-tariff' || (service.code === 'missing-price' && service.field === 'category'))
      return judgeWithoutPrices(reading, billed, locale);
    throw service;
  }
  const expected = billService(reading, service);
  const claim = claimOf(billed, expected);
  const energy = claim.services.find(({ selector }) => selector.value === 'energy')?.lines ?? [];
  const printedKwh =
    energy.length > 0 && energy.every(({ quantity }) => quantity && !quantity.startsWith('-'))
      ? [sum(energy.map(({ quantity = '0' }) => quantity)).toString()]
      : [];
  const judgement = judge({ reading, service, expected, statedKwh: [...statedKwh, ...printedKwh] }, claim);
  if (!assumesTaxStatus(reading, service) || !judgement.findings.some(({ cause }) => cause === 'wrong-tax'))
    return judgement;
  const asRegistered = judgeReading({ ...reading, taxStatus: 'registered' }, billed, catalog, statedKwh, locale);
  if (asRegistered.findings.length > 0) return judgement;
  const status = {
    label: 'IVA',
    reason:
      'La factura es correcta para un responsable inscripto o monotributista. Indique su condición frente al IVA.',
  };
  return { ...judgement, verdict: 'unverifiable', findings: [], notChecked: [status, ...judgement.notChecked] };
}

/** Checks a bill against the one that is due, and names the mistake. Throws a `Refusal` if the request is invalid. */
export function check(input: unknown, catalog: Catalog): CheckResult {
  const { reading, billed, history } = parseRequest(input);
  // On a paper bill the kWh may disagree with the meter reads. That is a finding, and the meter is what is due.
  const metered = meteredKwh(reading);
  const statedKwh = metered !== undefined && reading.kwh !== undefined && reading.kwh !== metered ? [reading.kwh] : [];
  completeReading(Object.assign(reading, { kwh: metered ?? reading.kwh }));
  const [table] = catalog.priceTables(reading.distributor);
  const judgement = judgeReading(reading, billed, catalog, statedKwh, table as Locale);
  const { currency, regime } = judgement.expected ?? (table as Pick<CheckResult, 'currency' | 'regime'>);
  const locale = { currency, regime };
  const isArgentine = regimeOf(locale).country === 'AR';
  const { verdict, difference, basis } = judgement;
  return {
    ...judgement,
    ...locale,
    remedy: isArgentine && verdict === 'overcharged' ? remedyFor(sum([difference ?? '0']), basis, locale) : undefined,
    alerts: isArgentine ? consumptionAlerts(reading, history, locale) : [],
  };
}
