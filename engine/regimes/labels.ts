/** What bills call things. Patterns are tried in order, on a label in lower case with no accents or marks. */

/** Something on a bill that no table prices. `unknown` is a line that we don't recognise at all. */
export type ExtraKind = 'balance' | 'interest' | 'lighting' | 'rounding' | 'subsidy' | 'unpriced' | 'other' | 'unknown';

export type LabelMeaning =
  | { kind: 'levy'; code: string }
  | { kind: 'extra'; what: ExtraKind }
  /** A charge for each kWh beside the energy's own. `orEnergy`: a table without its code has it in the energy price. */
  | { kind: 'add-on'; codes: RegExp; orEnergy?: boolean }
  /** `taxes` is all of them in one line, and `sum` any other running total. */
  | { kind: 'subtotal' | 'total' | 'taxes' | 'sum' };

export interface PrintedLabel {
  pattern: RegExp;
  meaning: LabelMeaning;
  /** Only on a line of this sign. */
  sign?: 1 | -1;
}

export const levyLabel = (code: string, pattern: RegExp, sign?: 1 | -1): PrintedLabel => ({
  pattern,
  meaning: { kind: 'levy', code },
  sign,
});
export const extraLabel = (what: ExtraKind, pattern: RegExp): PrintedLabel => ({
  pattern,
  meaning: { kind: 'extra', what },
});

/** Tried before a regime's own. */
export const SUM_LABELS: PrintedLabel[] = [
  extraLabel(
    'balance',
    /\bsaldos?\b|deuda|\bsu pago\b|pagos? (recibidos?|anterior|a cuenta)|facturas? (anterior|impaga|vencida)/,
  ),
  { pattern: /^(subtotal \d* ?|total )?conceptos electricos$/, meaning: { kind: 'subtotal' } },
  {
    pattern: /^subtotal (de |por )?(servicio|conceptos|cargos|energia)( netos?| del mes| electric\w+)*$/,
    meaning: { kind: 'subtotal' },
  },
  { pattern: /^(importe )?total( a pagar| factura\w*| del? (mes|periodo))?$/, meaning: { kind: 'total' } },
  { pattern: /^(total )?(impuestos|tributos)(( y)? (contribuciones|tasas|gravamenes))*$/, meaning: { kind: 'taxes' } },
  { pattern: /^sub ?total\b/, meaning: { kind: 'sum' } },
];

/** Tried after a regime's own: words that make a line something other than the charge that it mentions. */
export const EXTRA_LABELS: PrintedLabel[] = [
  extraLabel('rounding', /redond/),
  extraLabel('interest', /\bmora\b|interes|punitorio|^recargos?$|fuera de termino/),
  extraLabel('subsidy', /^(subsidio|bonif\w*) .*(nacional|\bsef\b|estado)|^subsidio$/),
  extraLabel(
    'other',
    /\b(bonif\w*|ajustes?|cuotas?|percep\w*|retenc\w*|retroact\w*|descuento|dif|diferencia|creditos?|fondo|impuesto|no suministrada|correccion\w*|subsidio|multas?|resarcimiento|compensacion|avisos?|otros conceptos|plan de pagos?)\b/,
  ),
];

export const LIGHTING_LABEL = extraLabel('lighting', /^(?!.*(variable|fijo))(.*(alumb|iluminacion)|.*\bde ap\b)/);

/** From bills of seven distributors, 2021 to 2026. */
export const ARGENTINE_LABELS: PrintedLabel[] = [
  levyLabel('percepcion-no-categorizado', /\b2126\b|no categorizado.*percep|percep.*no categorizado/),
  levyLabel('percepcion-iva', /\b(2408|3337)\b|percep.*\biva\b|\biva\b.*percep/),
  levyLabel('iva', /^iva\b|valor agregado|\b23349\b/),
  levyLabel('ley-7290', /\b7290\b/),
  levyLabel('ley-9038', /\b9038\b/),
  levyLabel('ley-23681', /\b23681\b/),
  levyLabel('bonificacion-tarifa-social', /(subsidio|bonif\w*|descuento).*(tarifa social|\bts\b)/),
  levyLabel('bonificacion-clubes', /(subsidio|bonif\w*|descuento).*club/),
  levyLabel('contribucion-provincial', /^contr\w* (provincial|prov|pcial)\b/),
  levyLabel('contribucion-municipal', /^contr\w* (mun|6 )|art ?34\b/),
  LIGHTING_LABEL,
];
