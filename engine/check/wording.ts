import { moneyText, percentText } from '../spanish.ts';
import type { Cause, CheckResult } from './schemas.ts';

export const CAUSE_LABELS: Record<Cause, string> = {
  'subsidy-missing': 'Falta el subsidio',
  'wrong-bracket': 'Tramo equivocado',
  'not-prorated': 'Sin prorrateo',
  'wrong-table': 'Cuadro tarifario equivocado',
  'blocks-misapplied': 'Bloques mal aplicados',
  'reserve-rule': 'Regla de reserva',
  'generation-uplift': 'Potencia de generación',
  'exempt-charge': 'Cargo que no corresponde',
  'wrong-category': 'Tarifa equivocada',
  'consumption-mismatch': 'Consumo distinto del medido',
  'wrong-tax': 'Impuesto equivocado',
  arithmetic: 'Error de cuentas',
  unexplained: 'Sin explicación',
};

/** Below this share of a bill verified, "correct" is said only of that share. */
const WELL_VERIFIED = '0.90';

export const isPartlyVerified = ({ verdict, verified }: Pick<CheckResult, 'verdict' | 'verified'>): boolean =>
  verdict === 'correct' && verified.share < WELL_VERIFIED;

export function verdictText(result: Omit<CheckResult, 'headline' | 'inquiry'>): string {
  const { verdict, difference, basis } = result;
  const amount = moneyText((difference ?? '0').replace('-', ''), result);
  const taxes = basis === 'subtotal' ? ', antes de impuestos' : '';
  const [pending] = result.questions;
  const condition =
    pending?.field === 'enrolled' ? 'Si le corresponde el subsidio, le' : 'Si los datos están bien copiados, le';
  const charged = `${pending ? condition : 'Le'} cobraron ${amount}`;
  const whole = {
    total: 'La factura es correcta',
    subtotal: 'El subtotal es correcto',
    lines: 'Los conceptos revisados son correctos',
  };
  return {
    correct: isPartlyVerified(result) ? 'Lo que pudimos revisar es correcto' : whole[basis],
    overcharged: `${charged} de más${taxes}`,
    undercharged: `${charged} de menos${taxes}`,
    unverifiable: 'No pudimos verificar la factura',
  }[verdict];
}

/** What stands beside the verdict: how much was verified, the open difference, and what the total could be. */
export function contextTexts(result: CheckResult): string[] {
  const { verdict, difference, basis, verified, expectedRange, nearestTable } = result;
  const text = (amount: string) => moneyText(amount.replace('-', ''), result);
  const hasGap = verdict === 'unverifiable' && difference !== null && difference !== '0.00';
  const side = difference?.startsWith('-') ? 'menos' : 'más';
  const onlyLacksPrices =
    verdict === 'unverifiable' &&
    !result.expected &&
    !hasGap &&
    result.findings.length === 0 &&
    verified.share !== '0.00' &&
    result.headline.tone !== 'look';
  return [
    result.estimate?.message,
    onlyLacksPrices && 'No tenemos los precios de esas fechas. En las cuentas y los impuestos no encontramos errores.',
    hasGap &&
      result.headline.tone !== 'look' &&
      `${basis === 'lines' ? 'Los conceptos dan' : `El ${basis} da`} ${text(difference)} ${side} que nuestro cálculo. Eso no significa que esté mal.`,
    (verdict === 'correct' || verdict === 'unverifiable') &&
      `Verificamos el ${percentText(verified.share, result)} del importe.`,
    expectedRange &&
      `Con los cargos que no tenemos, el total del período puede ${expectedRange.low === '0.00' ? 'llegar' : `ir de ${text(expectedRange.low)}`} a ${text(expectedRange.high)}.`,
    nearestTable?.message,
  ].filter((line) => typeof line === 'string');
}
