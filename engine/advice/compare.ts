import * as z from 'zod';
import type { KwRange } from '../billing/demand-range.ts';
import { kwRangeOf } from '../billing/demand-range.ts';
import type { Plan } from '../billing/plan.ts';
import { planFor } from '../billing/plan.ts';
import { rate } from '../billing/rate.ts';
import { overlap } from '../calendar.ts';
import { compareText, lastOf, unique } from '../collections.ts';
import { Decimal, money, sum } from '../decimal.ts';
import { LIMITS } from '../limits.ts';
import { MUST } from '../messages.ts';
import { type Reading, readingSchema } from '../reading/fields.ts';
import { completeReading } from '../reading/reading.ts';
import { orRefusal, Refusal } from '../refusal.ts';
import { settingsFor } from '../regimes/index.ts';
import { list, must, parse, strict } from '../schema.ts';
import { moneyText, numberText } from '../spanish.ts';
import type { Catalog } from '../tariff/catalog.ts';
import { categoriesOf, REGIME_NAMES, rowsFor } from '../tariff/table.ts';
import type { CostOf } from './contract.ts';
import { type Contract, cheapestContract } from './contract.ts';
import { SAY } from './messages.ts';

export const comparisonRequestSchema = strict({
  readings: list(readingSchema, LIMITS.historyReadings).min(1, must(MUST.notBeEmpty())),
});

const optionSchema = z.object({
  category: z.string(),
  contract: z.record(z.string(), z.string()),
  total: z.string(),
  saving: z.string(),
});

export const comparisonSchema = z.object({
  distributor: z.string(),
  account: z.string().optional(),
  regime: z.enum(REGIME_NAMES),
  currency: z.string(),
  periods: z.number(),
  current: optionSchema,
  options: z.array(optionSchema).describe('Each open tariff at its best contract, the cheapest first'),
  notCompared: z.array(z.object({ category: z.string(), reason: z.string() })),
  advice: z.string(),
  notes: z.array(z.string()),
});
export type Comparison = z.output<typeof comparisonSchema>;

const CONTRACT_NAMES: Record<keyof Contract, string> = {
  kwContracted: 'contratados',
  kwContractedPeak: 'contratados en punta',
  kwContractedOffPeak: 'contratados fuera de punta',
  kwReserved: 'de reserva',
};

export const contractText = (contract: Contract, locale: Pick<Comparison, 'regime'>): string =>
  Object.entries(contract)
    .map(([field, kw]) => `${numberText(kw, locale)} kW ${CONTRACT_NAMES[field as keyof Contract]}`)
    .join(' y ');

function whyClosed({ minKw, maxKw }: KwRange, history: readonly Reading[]): string | undefined {
  if (!minKw && !maxKw) return undefined;
  if (history.some(({ kw }) => kw === undefined)) return 'Depende de la demanda en kW, que las lecturas no dan.';
  const highest = Decimal.max(...history.map(({ kw = '0' }) => kw));
  if (minKw && highest.lt(minKw)) return 'Es para demandas mayores.';
  return maxKw && highest.gt(maxKw) ? 'Es para demandas menores.' : undefined;
}

function historyOf(input: unknown, catalog: Catalog): Reading[] {
  const history = parse(comparisonRequestSchema, input).readings.map(completeReading);
  if (unique(history.map(({ distributor, account }) => `${distributor} ${account}`)).length > 1) {
    throw new Refusal('inconsistent-reading', SAY.severalAccounts(), 'account');
  }
  history.sort((a, b) => compareText(planFor(a, catalog).to, planFor(b, catalog).to));
  const plans = history.map((reading) => planFor(reading, catalog));
  const twice = plans.find((plan, index) => index > 0 && overlap(plan, plans[index - 1] as Plan));
  if (twice) throw new Refusal('inconsistent-reading', SAY.sharedDays({ from: twice.from, to: twice.to }), 'readings');
  if (unique(plans.map(({ table }) => table.currency)).length > 1)
    throw new Refusal('no-tariff', SAY.severalCurrencies());
  return history;
}

/** Prices one customer's history under each tariff open to them, each at the contract that would have cost least. */
export function compare(input: unknown, catalog: Catalog): Comparison {
  const history = historyOf(input, catalog);
  const latest = lastOf(history);
  const { table, category: own, settings: ownSettings, to } = planFor(latest, catalog);
  const bills = history.map((reading) => rate(reading, catalog));
  const paid = sum(bills.map(({ total }) => total));
  // A change of tariff doesn't change what the premises are, which taxes go by.
  const costIn = (category: string): CostOf => {
    const keepsUse = settingsFor(table, category, to).use === ownSettings.use;
    const home = latest.home ?? (keepsUse ? undefined : ownSettings.use === 'home');
    return (reading, contract) => new Decimal(rate({ ...reading, ...contract, category, home }, catalog).total);
  };
  const isDwelling = latest.home ?? ownSettings.use === 'home';
  // Further decimals can't move the choice of a whole kW, and are slow.
  const rounded = history.map(
    (reading) =>
      Object.fromEntries(
        Object.entries(reading).map(([field, value]) => [
          field,
          /^k[wv]/.test(field) ? value && String(value).replace(/(\.\d{4})\d+$/, '$1') : value,
        ]),
      ) as Reading,
  );

  const options: Comparison['options'] = [];
  const notCompared: Comparison['notCompared'] = [];
  for (const category of categoriesOf(table)) {
    const settings = settingsFor(table, category, to);
    if (category !== own && (!settings.choiceGroup || settings.choiceGroup !== ownSettings.choiceGroup)) continue;
    const closed = category === own ? undefined : whyClosed(kwRangeOf(settings, isDwelling), history);
    const option =
      closed ??
      orRefusal(() => {
        const costOf = costIn(category);
        const contract = cheapestContract(rounded, rowsFor(table, category), settings, costOf);
        const total = sum(history.map((reading) => costOf(reading, contract)));
        return { category, contract, total: money(total), saving: money(paid.minus(total)) };
      });
    if (typeof option === 'string') notCompared.push({ category, reason: option });
    else if (!(option instanceof Refusal)) options.push(option);
    else
      notCompared.push({
        category,
        reason:
          option.code === 'missing-field'
            ? `Las lecturas no dan ${option.field}.`
            : 'No tenemos sus precios para todo el historial.',
      });
  }
  options.sort((a, b) => new Decimal(a.total).cmp(b.total));

  const [best] = options;
  const contract = Object.fromEntries(Object.entries(latest).filter(([field]) => field in CONTRACT_NAMES)) as Contract;
  const terms = best && contractText(best.contract, table);
  const advice =
    best && new Decimal(best.saving).gt(0)
      ? `Con la tarifa ${best.category}${terms && ` y ${terms}`} habría pagado ${moneyText(best.saving, table)} menos.`
      : 'Ninguna opción habría costado menos que la actual.';
  const { distributor, regime, currency } = table;
  const notes = [
    'Es un cálculo sobre el pasado, sin el costo de cambiar de contrato o de medidor.',
    ...unique(bills.flatMap((bill) => bill.notes.filter((note) => /^(Precios|No se incluyen)/.test(note)))),
  ];
  return {
    distributor,
    account: latest.account,
    regime,
    currency,
    periods: history.length,
    current: { category: own, contract, total: money(paid), saving: '0.00' },
    options,
    notCompared,
    advice,
    notes,
  };
}
