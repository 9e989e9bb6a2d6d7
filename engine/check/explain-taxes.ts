import { billService } from '../billing/rate.ts';
import { Decimal, money, roundToCent, sumAmounts } from '../decimal.ts';
import { isDiscount, regimeOf } from '../regimes/index.ts';
import { moneyText, percentText } from '../spanish.ts';
import { printingError, sumDiscrepancy } from './arithmetic.ts';
import { extraSums, isWithin, labelOf, toleranceFor } from './claim.ts';
import type { Compared } from './compare.ts';
import { isOff } from './compare-lines.ts';
import type { LevyComparison } from './compare-taxes.ts';
import { isOptional, unitemisedTaxes } from './compare-taxes.ts';
import type { Target } from './diagnose.ts';
import { commonMistakes, diagnose, MAX_CHANCE, rareStages } from './diagnose.ts';
import type { Discrepancy } from './discrepancy.ts';
import { explained, fromFinding, unexplained } from './discrepancy.ts';
import { printedRate } from './labels.ts';
import { ARITHMETIC_RULE } from './mistakes/mistake.ts';
import { otherTaxRate, taxMistakes } from './mistakes/taxes.ts';

/** The amount is exactly its base times the percentage printed beside it, or times a rate that the levy has for others. */
function chargedRate({ group }: LevyComparison, { bill, inside }: Compared): Decimal | undefined {
  const base = inside.plus(bill.subtotal);
  const known = regimeOf(bill).levies.flatMap(({ code, rate }) =>
    code === group.code && rate ? new Decimal(rate) : [],
  );
  return [printedRate(group.label) ?? [], known]
    .flat()
    .find((rate) => isWithin(base.times(rate).minus(group.amount), toleranceFor(2)));
}

function levyDiscrepancy(levy: LevyComparison, compared: Compared): Discrepancy {
  const { group, due, difference } = levy;
  const { bill, claim, inside, hasAllLines, subtotalGap, totalGap, right } = compared;
  const tax = bill.taxes.find(({ code }) => code === group.code);
  const text = (value: Decimal) => moneyText(money(value), bill);
  const how =
    tax?.unit === bill.currency && !tax.days
      ? ` (${percentText(tax.rate.replace('-', ''), bill)} de ${text(inside.plus(tax.base))})`
      : '';
  const message = tax
    ? `«${group.label}» se cobró por ${text(group.amount)}, pero corresponde ${text(due)}${how}.`
    : `Se cobró «${group.label}», que no corresponde a esta factura.`;
  const rate = chargedRate(levy, compared);
  const addsUp = claim.total !== undefined && totalGap.isZero();
  const isBaseKnown = claim.subtotal ? subtotalGap.isZero() || addsUp : hasAllLines && addsUp;
  // Rates other than IVA's are only observed, so a bill that states its own may know better.
  const statesOwnRate =
    group.code !== 'iva' &&
    tax !== undefined &&
    rate !== undefined &&
    (printedRate(group.label)?.eq(rate) || isOptional(bill, group.code));
  // Late interest is taxed, and may stand after the subtotal without having been copied.
  const mayHoldInterest = group.lines.length > 1 && !addsUp;
  const hasUnpricedBase =
    tax !== undefined &&
    bill.omitted.some(({ code, kind }) => kind === 'surcharge' && !claim.extras.some((extra) => extra.code === code));
  const isStatusOpen = group.code === 'iva' && !right.reading.taxStatus && rate?.eq('0.27');
  const isCertain =
    (isBaseKnown || rate !== undefined || !tax) &&
    !statesOwnRate &&
    !mayHoldInterest &&
    !hasUnpricedBase &&
    !isStatusOpen &&
    !tax?.days;
  return {
    ...fromFinding('taxes', { cause: 'wrong-tax', message, amount: money(difference), rule: tax?.source }, isCertain),
    levy: group.code,
    asks: isStatusOpen ? 'taxStatus' : undefined,
  };
}

/** A levy that we don't price can still be held to the percentage that it prints. */
function printedRateSlips({ claim, bill }: Compared): Discrepancy[] {
  const { subtotal, extras } = claim;
  return extras.flatMap(({ line, amount, code }) => {
    const rate = code && amount.gt(0) ? printedRate(line.label) : undefined;
    if (!rate || !subtotal) return [];
    const slack = printingError(rate.times(100).toString(), 2).div(100).times(subtotal).abs().plus(toleranceFor(2));
    const sums = extraSums(extras.filter((other) => other.line !== line));
    if (
      sums.some((some) =>
        [subtotal.plus(some), subtotal.minus(some), some].some((base) =>
          isWithin(base.times(rate).minus(amount), slack),
        ),
      )
    )
      return [];
    const due = roundToCent(subtotal.times(rate));
    const message = `«${labelOf(line)}» se cobró por ${moneyText(money(amount), bill)}, pero el ${percentText(rate.toString(), bill)} del subtotal es ${moneyText(money(due), bill)}.`;
    const finding = { cause: 'wrong-tax', message, amount: money(amount.minus(due)), rule: ARITHMETIC_RULE } as const;
    return { ...fromFinding('taxes', finding, code === 'iva'), levy: code };
  });
}

/** A tax can only raise a total, and a discount lower it. A surcharge such as the fuel charge can do either. */
function lacksLevy({ bill, claim, hasAllLines }: Compared, gap: Decimal): boolean {
  // A total that is the sum of the lines holds nothing else.
  if (hasAllLines && claim.total?.eq(sumAmounts([...claim.services, ...claim.extras]))) return false;
  const lacking = bill.omitted.filter(
    ({ code, kind }) => !(kind === 'line' && claim.subtotal) && !claim.extras.some((extra) => extra.code === code),
  );
  return lacking.some(
    ({ kind, code }) => kind === 'surcharge' || (kind === 'discount' || isDiscount(regimeOf(bill), code)) === gap.lt(0),
  );
}

/** A gap in a total, or in the one line for all taxes, which only a named mistake can turn into evidence. */
function namedGap(
  compared: Compared,
  part: 'taxes' | 'total',
  gap: Decimal,
  searchesService: boolean,
): Discrepancy | undefined {
  const { right, asBilled, bill } = compared;
  const charged = new Decimal(bill.total).plus(gap);
  const target: Target = {
    gapOf: (outcome) => charged.minus(outcome.total ?? billService(outcome.reading, outcome.service).total),
    tolerance: toleranceFor(2 * bill.lines.length + bill.taxes.length),
    maxChance: searchesService ? MAX_CHANCE.total : MAX_CHANCE.service,
  };
  const isLacking = lacksLevy(compared, gap);
  const explanations = diagnose(asBilled, target, [
    () => [...(searchesService ? commonMistakes(right) : []), ...taxMistakes(asBilled, bill)],
    () => otherTaxRate(asBilled, bill, charged),
    ...(searchesService && !isLacking ? rareStages(right, target) : []),
  ]);
  if (explanations.length === 0) return undefined;
  const named = explained(part, gap, explanations, right);
  return { ...named, isCertain: named.isCertain && !isLacking };
}

/** Levies that we expect and that weren't copied are never counted as if the bill had printed them. */
function itemisedTotalGap(
  { claim, bill, inside, totalGap, tolerance }: Compared,
  total: Decimal,
  isPriced: boolean,
): Discrepancy[] {
  const absent = claim.taxes ? [] : bill.taxes.filter(({ code }) => !claim.levies.some((group) => group.code === code));
  if (absent.length === 0) return [sumDiscrepancy('total', total, totalGap, bill)];
  const printedGap = totalGap.plus(unitemisedTaxes(claim, bill, inside)[0] ?? 0);
  if (!isWithin(printedGap, tolerance.plus(toleranceFor(claim.levies.length)))) {
    const gap = sumDiscrepancy('total', total, printedGap, bill);
    // The lines that are missing may be those very levies, so only what exceeds them can be held against anyone.
    return [{ ...gap, amount: totalGap, asks: totalGap.gt(0) ? 'lines' : 'copiedLines' }];
  }
  const message = `Las cuentas cierran, pero la factura no cobra ${absent.map(({ label }) => `«${label}»`).join(', ')}.`;
  return isPriced ? [{ ...unexplained('total', totalGap, message), asks: 'jurisdiction' }] : [];
}

export function explainTaxes(compared: Compared, isPriced: boolean): Discrepancy[] {
  const { claim, levies, taxesGap, totalGap, hasAllLines, subtotalGap } = compared;
  const found = [
    ...levies.filter(({ difference }) => !difference.isZero()).map((levy) => levyDiscrepancy(levy, compared)),
    ...printedRateSlips(compared),
  ];
  const isServiceKnown = claim.subtotal !== undefined || hasAllLines;
  if (!isServiceKnown && !isPriced) return [];
  if (!taxesGap.isZero()) {
    const message = 'Los impuestos no coinciden con los que conocemos. Con el detalle de cada uno podemos revisarlos.';
    found.push(
      (isServiceKnown && namedGap(compared, 'taxes', taxesGap, false)) || unexplained('taxes', taxesGap, message),
    );
  }
  if (!claim.total || totalGap.isZero()) return found;
  const isItemised = claim.taxes !== undefined || claim.levies.length > 0;
  if (isItemised && isServiceKnown) return [...found, ...itemisedTotalGap(compared, claim.total, isPriced)];
  const searchesService = !isServiceKnown && !compared.lines.some(isOff);
  const named =
    subtotalGap.isZero() && !isItemised ? namedGap(compared, 'total', totalGap, searchesService) : undefined;
  return [
    ...found,
    named ??
      unexplained('total', totalGap, 'El total no coincide con el que calculamos, y ningún error conocido lo explica.'),
  ];
}
