import * as z from 'zod';
import { Decimal } from '../../../decimal.ts';
import type { Message } from '../../../message.ts';
import { MUST } from '../../../messages.ts';
import { inputsHead, symbolShape, symbols } from '../../../procedure/inputs.ts';
import { decimal, flag, list, must, oneOf, positive, quantity, strict, text } from '../../../schema.ts';
import { SAY } from './messages.ts';

export const YEARS = [1, 2, 3, 4];
export const COSTS = ['AD', 'AC', 'ADM', 'OM', 'COM', 'PD'] as const;
const DRIVERS = ['C', 'D'] as const;
/** From the top of the network down: a customer uses its own level and those above. */
export const LEVELS = ['AT', 'MT', 'BT'] as const;

const share = quantity.refine((value) => new Decimal(value).lte(1), must(SAY.beShare()));
const exactly = <T extends z.ZodType>(count: number, item: T, what: Message) =>
  list(item).length(count, must(SAY.haveExactly({ count, what })));
const yearly = exactly(4, quantity, SAY.eachYear());
const market = symbols('C D', positive);
/** Articles 24 and 26: 3.3% where nothing better is known. */
export const DEFAULT_DEP = '0.033';
const DEP = share.default(DEFAULT_DEP);
/** The rate in the last audited accounts, which DEP can't pass. */
const auditedDEP = share.optional();
const bands = symbols('peak offPeak', share);
const equation = list(oneOf(DRIVERS), 2).min(1, must(SAY.nameDrivers()));

const level = strict({
  years: list(strict({ investment: quantity, operation: quantity, kwAdded: decimal })).min(1, must(MUST.notBeEmpty())),
  ...symbolShape('PET PPT', share),
});

const customerClass = strict({
  category: text(40).toUpperCase(),
  level: oneOf(LEVELS),
  metering: oneOf(['simple', 'demand', 'hourly']),
  /** For a year. `kw` is the sum of every customer's twelve monthly maxima. */
  ...symbolShape('customers kwh kw', positive),
  peakEnergyShare: share,
  internalCoincidence: bands,
  externalCoincidence: strict({ AT: bands.optional(), MT: bands.optional(), BT: bands.optional() }),
  systemCoincidence: share,
  powerLossFactor: positive.default('1'),
  /** Only on ASEP's instruction (Article 59). */
  energisedShare: share.default('0'),
  /** What one connection and one reconnection cost. */
  ...symbolShape('CXC CXRC', quantity.optional()),
});

export const reviewSchema = strict({
  ...inputsHead,
  procedure: z.literal('review'),
  RR: share,
  comparators: list(strict({ name: text(80).optional(), ...symbolShape('C D AD AC ADM OM COM PD', positive) }), 1000),
  equations: symbols('AD AC ADM OM COM PD', equation),
  /** Converts the comparators' common currency to balboas. */
  toBalboas: positive.default('1'),
  areas: list(exactly(5, market, SAY.fiveYears()), 12).min(1, must(MUST.notBeEmpty())),
  /** Another distributor of the same group, and the scale factor if ASEP sets one short of the extreme. */
  partner: strict({
    years: exactly(4, market, SAY.eachYear()),
    factor: share.optional(),
  }).optional(),
  distribution: strict({
    ...symbolShape('BCD0 BCDN0'),
    DEP,
    auditedDEP,
    ...symbolShape('ISUBTE INVNOCOMP IRURAL', yearly),
  }),
  commercial: strict({ ...symbolShape('BCC0 BCNC0'), DEP, auditedDEP, fixedShare: share }),
  losses: symbols('MWhD CMM', yearly),
  lighting: strict({
    ...symbolShape('ACT0 ACTN0 kwh'),
    donatedUntil2005: quantity.default('0'),
    DEP,
    ...symbolShape('investments OM', yearly),
  }),
  levels: symbols('AT MT BT', level),
  /** For the first semester. */
  supply: strict({
    ...symbolShape('CPG CUCOST CPST kwContracted kwhPurchased kwhSold'),
    ...symbolShape('peakShare reliabilityReserve transmissionLosses', share),
    costs: symbols(
      'firmPower compensations powerServices guarantees contractEnergy forcedGeneration spotEnergy energyServices regionalMarket selfGeneration',
      decimal,
    ),
    extraordinary: symbols('rationing selfSupply arbitration overContracting'),
  }),
  classes: list(customerClass, 30).min(1, must(MUST.notBeEmpty())),
  /** Whether the use-of-system charges are scaled to bring in IPSD. */
  recoverAllowedRevenue: flag.default(true),
});
export type ReviewInputs = z.output<typeof reviewSchema>;
export type CustomerClass = ReviewInputs['classes'][number];
