import type { Cause } from '../check/schemas.ts';
import type { Standing } from '../ledger/standing.ts';

export const FINDING_LABELS = {
  repriced: 'Importe distinto con los cuadros vigentes',
  'missing-bill': 'Cuenta sin facturar este ciclo',
  gap: 'Días sin facturar entre dos períodos',
  'meter-discontinuity': 'Lectura que no continúa la anterior',
  'repeated-estimate': 'Estimaciones seguidas',
  'implausible-jump': 'Salto de consumo',
  'demand-outside-category': 'Demanda fuera del rango de la tarifa',
  'unbilled-reading': 'Lectura sin factura',
  'reading-differs': 'Lectura distinta de la facturada',
  'billed-differently': 'Diferencia en el otro sistema',
  unverifiable: 'No se pudo verificar',
  refused: 'Fila ilegible',
} as const;

export interface ReconciliationFinding {
  kind: keyof typeof FINDING_LABELS;
  message: string;
  account?: string | undefined;
  billId?: string;
  from?: string | undefined;
  to?: string | undefined;
  /** Of the readings file, or of the other system's export. */
  row?: number;
  billed?: string | undefined;
  owed?: string | undefined;
  /** Billed minus owed. */
  difference?: string | undefined;
  cause?: Cause | undefined;
  /** The note that settled it. */
  noteId?: string | undefined;
}

export const aboutBill = ({ bill, latest: { from, to } }: Standing) => ({ billId: String(bill.number), from, to });
