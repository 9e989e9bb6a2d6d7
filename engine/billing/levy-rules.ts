import { groupBy, PathMemo, unique } from '../collections.ts';
import type { Decimal } from '../decimal.ts';
import type { Reading } from '../reading/reading.ts';
import { quoted, Refusal } from '../refusal.ts';
import type { Levy } from '../regimes/regime.ts';
import { type Bracket, parseBracket } from '../tariff/bracket.ts';
import type { LevyKind } from '../tariff/charges.ts';
import { unitRate } from '../tariff/table.ts';
import type { Plan } from './plan.ts';
import { isHome } from './power-factor.ts';

export interface LevyRule {
  levy: Levy;
  bracket: Bracket | undefined;
  /** Negative for a discount; absent when the rate isn't loaded. */
  rate: Decimal | undefined;
  rateText: string;
}

const CONDITIONS = ['distributor', 'category', 'bracket', 'jurisdiction', 'taxStatus', 'use', 'supply'] as const;
const specificity = (levy: Levy) => CONDITIONS.filter((condition) => levy[condition] !== undefined).length;
const mostSpecificFirst = (levies: readonly Levy[]) => levies.toSorted((a, b) => specificity(b) - specificity(a));

/** What an operator loaded, latest first, and then the regime's own. */
function knownLevies({ catalog, distributor, regime }: Plan): Levy[] {
  const loaded = catalog.levyTables(distributor).flatMap(({ rows, levy = '', validFrom, validTo, revision }) => {
    const code = levy.toLowerCase();
    const usual = regime.levies.find((known) => known.code === code);
    return mostSpecificFirst(
      rows.map((row) => {
        const label = row.label ?? usual?.label ?? levy;
        const alsoOn = row.alsoOn?.toLowerCase() ?? usual?.alsoOn;
        return {
          ...row,
          charge: row.charge as LevyKind,
          code,
          label,
          alsoOn,
          source: row.source ?? label,
          validFrom,
          validTo,
          revision,
        };
      }),
    );
  });
  return [...loaded, ...mostSpecificFirst(regime.levies)];
}

function checkJurisdiction({ jurisdiction }: Reading, { regime, distributor }: Plan, levies: readonly Levy[]): void {
  if (jurisdiction === undefined || regime.jurisdictions.length === 0) return;
  const valid = unique([...regime.jurisdictions, ...levies.flatMap((levy) => levy.jurisdiction ?? [])]);
  if (valid.includes(jurisdiction)) return;
  const message = `jurisdiction ${quoted(jurisdiction)} is not one of ${distributor}'s. Valid ones: ${valid.join(', ')}.`;
  throw new Refusal('invalid-input', message, 'jurisdiction');
}

function appliesTo(levy: Levy, reading: Reading, plan: Plan): boolean {
  const home = isHome(reading, plan);
  const uses = { home, other: !home, retiree: home && reading.retiree === true };
  const allows = (wanted: string | undefined, actual: string | undefined) => wanted === undefined || wanted === actual;
  return (
    allows(levy.distributor, plan.distributor) &&
    allows(levy.category, plan.category) &&
    allows(levy.jurisdiction, reading.jurisdiction) &&
    allows(levy.taxStatus, reading.taxStatus ?? 'final-consumer') &&
    allows(levy.supply, reading.supply) &&
    (levy.use === undefined || uses[levy.use])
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

function makeRules(reading: Reading, plan: Plan): LevyRule[][] {
  const known = knownLevies(plan);
  checkJurisdiction(reading, plan, known);
  const order = unique([...plan.regime.levies, ...known].map(({ code }) => code));
  const byCode = groupBy(
    known.filter((levy) => appliesTo(levy, reading, plan)),
    ({ code }) => code,
  );
  const dependsOnOthers = (group: readonly Levy[]) => Number(group.some((levy) => levy.alsoOn));
  const groups = order.map((code) => byCode.get(code) ?? []).filter((group) => group.length > 0);
  return groups.sort((a, b) => dependsOnOthers(a) - dependsOnOthers(b)).map((group) => group.map(ruleOf));
}

const rules = new PathMemo<LevyRule[][]>(2000);

/**
 * For each levy, the rows that may apply to this kind of customer, the one that prevails first.
 * A levy that is charged on others comes after them.
 */
export function levyRules(reading: Reading, plan: Plan): LevyRule[][] {
  const { jurisdiction, taxStatus, supply, retiree } = reading;
  const { catalog, distributor, table, category } = plan;
  const home = isHome(reading, plan);
  const path = [catalog.id, distributor, table.regime, category, jurisdiction, taxStatus, supply, retiree, home];
  return rules.get(path, () => makeRules(reading, plan));
}
