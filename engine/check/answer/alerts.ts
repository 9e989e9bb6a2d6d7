import { addMonths, monthOf } from '../../calendar.ts';
import { groupBy } from '../../collections.ts';
import { Decimal, money, sum, sumAmounts } from '../../decimal.ts';
import { periodOf } from '../../reading/reading.ts';
import { moneyText, numberText, percentText } from '../../spanish.ts';
import { labelOf, unknownCharges } from '../claim.ts';
import { isOff } from '../compare-lines.ts';
import type { Examination } from '../examine.ts';
import { plain } from '../labels.ts';
import type { CheckResult, PastConsumption } from '../schemas.ts';

/** What deserves a look, whatever the verdict. */

type Alerts = CheckResult['alerts'];

const kwhMonthsBack = ({ reading }: Examination, history: PastConsumption, back: number) =>
  history?.find(({ month }) => month === addMonths(monthOf(periodOf(reading).to), -back))?.kwh;

/** Needs the same month of both earlier years, each as billed for a period of the same length. */
function consumptionJump(examination: Examination, history: PastConsumption): Alerts {
  const { reading, closest } = examination;
  const law = closest.right.service.plan.regime.consumerLaw;
  const past = [12, 24].flatMap((back) => kwhMonthsBack(examination, history, back) ?? []);
  if (!law || past.length < 2 || reading.kwh === undefined) return [];
  const average = sum(past).times('0.5');
  if (new Decimal(reading.kwh).lte(average.times(law.presumedErrorShare).plus(average))) return [];
  const kwh = (value: string) => `${numberText(value, closest.bill)} kWh`;
  const message = `El consumo, ${kwh(reading.kwh)}, supera en más del ${percentText(law.presumedErrorShare, closest.bill)} el promedio del mismo período de los dos años anteriores, ${kwh(average.toString())}. El ${law.citation} presume un error de facturación.`;
  return [{ code: 'consumption-jump', message }];
}

function estimatedReading(examination: Examination, history: PastConsumption): Alerts {
  if (examination.reading.readingType === 'actual') return [];
  const yearAgo = kwhMonthsBack(examination, history, 12);
  const before = yearAgo ? ` Un año antes consumió ${numberText(yearAgo, examination.closest.bill)} kWh.` : '';
  const message = `El consumo es estimado: nadie leyó el medidor.${before} ¿Qué número marca hoy su medidor? Si es menor que la lectura de la factura, pida que la corrijan.`;
  return [{ code: 'estimated-reading', message }];
}

function duplicateLines({ closest: { claim, lines, bill } }: Examination): Alerts {
  // Two tables' days may rightly print the same line twice.
  const services = claim.services.filter((group) => !lines.some((one) => one.group === group && !isOff(one)));
  const charged = [
    ...[...services, ...claim.levies].flatMap((group) => group.lines),
    ...claim.extras.map(({ line }) => line),
  ];
  const alike = groupBy(charged, (line) => `${plain(labelOf(line))} ${new Decimal(line.amount)}`);
  return [...alike.values()].flatMap(([line, twin]) => {
    if (!twin || new Decimal(line.amount).lte(0)) return [];
    const message = `«${labelOf(line)}» figura más de una vez, por ${moneyText(money(new Decimal(line.amount)), bill)} cada una.`;
    return { code: 'duplicate-line', message } as const;
  });
}

/** Interest or street lighting above this share of the service is no longer the usual small line. */
const USUAL_EXTRA = '0.4';

function largeExtras({ closest: { claim, bill } }: Examination): Alerts {
  const service = claim.subtotal ?? new Decimal(bill.subtotal);
  return claim.extras
    .filter(
      ({ what, amount }) =>
        ['interest', 'lighting'].includes(what) && service.gt(0) && amount.gt(service.times(USUAL_EXTRA)),
    )
    .map(({ line, amount }) => ({
      code: 'unknown-charge',
      message: `«${labelOf(line)}», de ${moneyText(money(amount), bill)}, es mucho para esta factura, y no podemos verificarlo. Puede pedir el detalle.`,
    }));
}

export function alertsOn(examination: Examination, history: PastConsumption): Alerts {
  const { claim, bill } = examination.closest;
  const text = (amount: Decimal) => moneyText(money(amount), bill);
  const unknown = unknownCharges(claim);
  const balance = sumAmounts(claim.extras.filter(({ what }) => what === 'balance'));
  const debt = `La factura incluye un saldo anterior de ${text(balance)}. ¿Pagó la última factura? Si la pagó, no lo pague de nuevo: presente el comprobante.`;
  return [
    ...consumptionJump(examination, history),
    ...duplicateLines(examination),
    ...unknown
      .toSorted((a, b) => b.amount.cmp(a.amount))
      .map(({ line, amount }) => ({
        code: 'unknown-charge' as const,
        message: `No conocemos el cargo «${labelOf(line)}», de ${text(amount)}. Puede preguntar a qué corresponde.`,
      })),
    ...largeExtras(examination),
    ...(balance.gt(0) ? [{ code: 'previous-balance' as const, message: debt }] : []),
    ...estimatedReading(examination, history),
  ];
}
