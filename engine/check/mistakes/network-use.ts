import { groupBy } from '../../collections.ts';
import { Decimal } from '../../decimal.ts';
import type { Reading } from '../../reading/fields.ts';
import { COMPONENT_LABELS } from '../../tariff/charges.ts';
import type { SettingTexts } from '../../tariff/settings.ts';
import { type Case, type Mistake, type Outcome, rebill, withLines, withRows, withSettings } from './mistake.ts';

const RESERVE_SLIPS: [SettingTexts, string][] = [
  [{ reserveFloor: '0', reserveSurcharge: '0' }, 'Se cobró la demanda leída, sin aplicar la regla de reserva.'],
  [{ reserveFloor: '1' }, 'Se cobró toda la potencia de reserva, pero el mínimo es solo una parte de ella.'],
  [
    { reserveCeiling: '1', reserveExcessFrom: '1' },
    'El recargo se cobró desde el 100 % de la reserva, sin la banda de tolerancia.',
  ],
  [
    { reserveExcessFrom: '1' },
    'El recargo se cobró desde el 100 % de la reserva, y no desde el final de la banda de tolerancia.',
  ],
  [
    { reserveExcessFrom: '0' },
    'El recargo por exceder la reserva se cobró sobre toda la demanda, y no solo sobre el exceso.',
  ],
  [{ reserveSurcharge: '1' }, 'El exceso sobre la reserva se recargó en un 100 %.'],
];

export function* reserveMistakes(right: Case): Generator<Mistake> {
  const rule = right.service.plan.regime.networkUse?.rule;
  if (right.reading.kwReserved === undefined || !rule) return;
  for (const [settings, message] of RESERVE_SLIPS) {
    yield { cause: 'reserve-rule', rule, outcome: withSettings(right, settings), message: () => message };
  }
}

function scaledDemand({ kw, kwPeak, kwOffPeak }: Reading, factor: Decimal): Partial<Reading> {
  const scale = (value: string | undefined) => value && factor.times(value).toString();
  return { kw: scale(kw), kwPeak: scale(kwPeak), kwOffPeak: scale(kwOffPeak) };
}

export function* upliftMistakes(right: Case): Generator<Mistake> {
  const uplift = right.service.plan.regime.networkUse?.uplift;
  if (!uplift || !right.expected.lines.some(({ code }) => code === uplift.code)) return;
  const { reading, service } = right;
  const [reserve, losses] = uplift.sharesIn(service.plan.table, service.plan.category);
  const factor = reserve.plus(losses).plus(1);
  const mistake = (outcome: Outcome | undefined, message: string): Mistake => ({
    cause: 'generation-uplift',
    rule: uplift.rule,
    outcome,
    message: () => message,
  });
  const withShares = (reliabilityReserve: Decimal | 0, transmissionLosses: Decimal | 0, changes?: Partial<Reading>) => {
    const shares: Record<string, string> = {
      reliabilityReserve: String(reliabilityReserve),
      transmissionLosses: String(transmissionLosses),
    };
    return withRows(
      right,
      JSON.stringify(shares),
      (rows) => rows.map((row) => ({ ...row, rate: shares[row.charge] ?? row.rate })),
      changes,
    );
  };
  const subject = 'La potencia de generación se cobró';
  yield mistake(withShares(0, 0), `${subject} sin la reserva de confiabilidad ni las pérdidas de transmisión.`);
  yield mistake(withShares(reserve, 0), `${subject} sin las pérdidas de transmisión.`);
  yield mistake(withShares(0, losses), `${subject} sin la reserva de confiabilidad.`);
  yield mistake(
    withShares(reserve, losses.times(reserve.plus(1))),
    `${subject} multiplicando la reserva por las pérdidas, en vez de sumarlas.`,
  );
  for (const twice of [factor.times(factor).minus(1), factor.minus(1).times(2)]) {
    yield mistake(withShares(twice, 0), `${subject} con la reserva y las pérdidas dos veces.`);
  }
  yield mistake(
    withShares(0, 0, scaledDemand(reading, factor)),
    'La reserva y las pérdidas se sumaron a todos los cargos por demanda, y no solo al de generación.',
  );
  const { kwPeak, kwOffPeak } = reading;
  if (kwPeak === undefined || kwOffPeak === undefined) return;
  for (const kw of [kwOffPeak, new Decimal(kwPeak).plus(kwOffPeak).toString()]) {
    const capacity = rebill(right, { kwPeak: kw })?.service.lines.filter(({ line }) => line.code === uplift.code) ?? [];
    const others = service.lines.filter(({ line }) => line.code !== uplift.code);
    yield mistake(
      withLines(right, [...others, ...capacity]),
      `${subject} con la demanda fuera de punta, pero corresponde solo la de punta.`,
    );
  }
}

const SUPPLIES: [Partial<Reading>, string][] = [
  [{ supply: 'regulated' }, 'cliente regulado'],
  [{ supply: 'large-customer', capacityFromDistributor: false }, 'Gran Cliente sin SMEC que compra su propia potencia'],
  [
    { supply: 'large-customer', capacityFromDistributor: true },
    'Gran Cliente sin SMEC cuya potencia compra la distribuidora',
  ],
  [
    { supply: 'large-customer-smec', capacityFromDistributor: false },
    'Gran Cliente con SMEC que compra su propia potencia',
  ],
  [
    { supply: 'large-customer-smec', capacityFromDistributor: true },
    'Gran Cliente con SMEC cuya potencia compra la distribuidora',
  ],
];

/** Billing as another kind of network user, or with one charge or component that only another kind pays. */
export function* exemptionMistakes(right: Case): Generator<Mistake> {
  const rule = right.service.plan.regime.networkUse?.rule;
  if (!right.expected.components || !rule) return;
  const base = { cause: 'exempt-charge', rule } as const;
  const own = right.service.lines;
  const seen = new Set(own.map(({ line }) => line.code));
  for (const [changes, name] of SUPPLIES) {
    const outcome = rebill(right, changes);
    yield { ...base, outcome, message: () => `Se facturó como ${name}, con cargos que no son los de este suministro.` };
    const extra = outcome?.service.lines.filter(({ line }) => !seen.has(line.code)) ?? [];
    for (const { line } of extra) seen.add(line.code);
    for (const by of ['code', 'component'] as const) {
      for (const lines of groupBy(extra, ({ line }) => line[by] ?? '').values()) {
        const { label, component } = lines[0].line;
        const what = by === 'component' && component ? COMPONENT_LABELS[component] : label;
        yield {
          ...base,
          outcome: withLines(right, [...own, ...lines]),
          message: () => `Se cobró «${what}», que este suministro no paga.`,
        };
      }
    }
    const fixed =
      changes.supply === 'regulated'
        ? (outcome?.service.lines.filter(({ line }) => line.charge === 'fixed') ?? [])
        : [];
    if (fixed.length === 0) continue;
    const lines = [...fixed, ...own.filter(({ line }) => line.charge !== 'fixed')];
    yield {
      ...base,
      outcome: withLines(right, lines),
      message: () => 'Se cobró todo el cargo fijo de comercialización, pero corresponde la mitad.',
    };
  }
}
