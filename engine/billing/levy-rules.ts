import { groupBy, PathMemo, unique } from '../collections.ts';
import type { Decimal } from '../decimal.ts';
import type { Reading } from '../reading/fields.ts';
import { quoted, Refusal } from '../refusal.ts';
import { traitsOf } from '../regimes/profiles/categories.ts';
import type { Levy } from '../regimes/regime.ts';
import { type Bracket, parseBracket } from '../tariff/bracket.ts';
import { unitRate } from '../tariff/table.ts';
import { knownLevies } from './known-levies.ts';
import { SAY } from './messages.ts';
import type { Plan } from './plan.ts';
import { isHome } from './power-factor.ts';

export interface LevyRule {
  levy: Levy;
  bracket: Bracket | undefined;
  /** Negative for a discount; absent when the rate isn't loaded. */
  rate: Decimal | undefined;
  rateText: string;
  /** It is charged in the other placement. Here it only keeps its days from the rows that yield to it. */
  isElsewhere?: boolean;
}

/** For each levy, the rows that may apply to one kind of customer, the one that prevails first. */
export interface LevyRules {
  /** Part of the subtotal. */
  inside: LevyRule[][];
  /** A levy that is charged on others comes after them. */
  after: LevyRule[][];
  /** Of every levy that the distributor knows. */
  codes: string[];
  /** Those that some levy depends on. */
  jurisdictions: string[];
}

function checkJurisdiction(
  { jurisdiction }: Reading,
  { jurisdictions, distributor }: Plan,
  levies: readonly Levy[],
): void {
  if (jurisdiction === undefined || jurisdictions.length === 0) return;
  const valid = unique([...jurisdictions, ...levies.flatMap((levy) => levy.jurisdiction ?? [])]);
  if (valid.includes(jurisdiction)) return;
  const message = SAY.unknownJurisdiction({ name: quoted(jurisdiction), distributor, valid: valid.join(', ') });
  throw new Refusal('invalid-input', message, 'jurisdiction');
}

function appliesTo(levy: Levy, reading: Reading, plan: Plan): boolean {
  const home = isHome(reading, plan);
  const { includes } = traitsOf(plan.category);
  const uses = {
    home,
    other: !home,
    retiree: home && reading.retiree,
    residential: home || plan.settings.use === 'home',
    undeclared: reading.home !== true,
    social: reading.socialTariff || includes.social,
    // A category of its own already has the benefit in its prices.
    club: reading.club && !includes.club,
    electrodependent: reading.electrodependent && !includes.electrodependent,
    perception: reading.ivaPerception,
  };
  const allows = (wanted: string | undefined, actual: string | undefined) => wanted === undefined || wanted === actual;
  return (
    allows(levy.category, plan.category) &&
    (levy.categories?.test(plan.category) ?? true) &&
    allows(levy.jurisdiction, reading.jurisdiction) &&
    allows(levy.taxStatus, reading.taxStatus ?? 'final-consumer') &&
    allows(levy.supply, reading.supply) &&
    (levy.use === undefined || uses[levy.use] === true)
  );
}

function ruleOf(levy: Levy): LevyRule {
  const rate = levy.rate === undefined ? undefined : unitRate(levy).times(levy.charge === 'discount' ? -1 : 1);
  return {
    levy,
    bracket: levy.bracket ? parseBracket(levy.bracket) : undefined,
    rate,
    rateText: rate?.toString() ?? '',
  };
}

function makeRules(reading: Reading, plan: Plan): LevyRules {
  const known = knownLevies(plan.catalog, plan.regime, plan.distributor);
  checkJurisdiction(reading, plan, known);
  const order = unique([...plan.regime.levies, ...known].map(({ code }) => code));
  const byCode = groupBy(
    known.filter((levy) => appliesTo(levy, reading, plan)),
    ({ code }) => code,
  );
  const dependsOnOthers = (group: readonly Levy[]) => Number(group.some((levy) => levy.alsoOn));
  const groups = order.map((code) => byCode.get(code) ?? []).filter((group) => group.length > 0);
  const sorted = groups.sort((a, b) => dependsOnOthers(a) - dependsOnOthers(b)).map((group) => group.map(ruleOf));
  const placed = (isInside: boolean) =>
    sorted
      .map((group) =>
        group.map((rule) => ({ ...rule, isElsewhere: (rule.levy.placement === 'subtotal') !== isInside })),
      )
      .filter((group) => group.some(({ isElsewhere }) => !isElsewhere));
  return {
    inside: placed(true),
    after: placed(false),
    codes: order,
    jurisdictions: unique(known.flatMap((levy) => levy.jurisdiction ?? [])),
  };
}

function checkExemptions({ exemptFrom }: Reading, { codes }: LevyRules): void {
  const unknown = exemptFrom?.find((code) => !codes.includes(code));
  if (unknown === undefined) return;
  const message = SAY.unknownLevy({ code: quoted(unknown), valid: codes.join(', ') });
  throw new Refusal('invalid-input', message, 'exemptFrom');
}

const rules = new PathMemo<LevyRules>(2000);

export function levyRules(reading: Reading, plan: Plan): LevyRules {
  const { jurisdiction, taxStatus, supply, retiree, home, socialTariff, club, ivaPerception } = reading;
  const flags =
    (retiree ? 1 : 0) +
    (socialTariff ? 2 : 0) +
    (club ? 4 : 0) +
    (ivaPerception ? 8 : 0) +
    (reading.electrodependent ? 16 : 0);
  const { catalog, distributor, regime, category, settings } = plan;
  const path = [catalog.id, distributor, regime, category, settings.use, jurisdiction, taxStatus, supply, home, flags];
  const found = rules.get(path, () => makeRules(reading, plan));
  checkExemptions(reading, found);
  return found;
}
