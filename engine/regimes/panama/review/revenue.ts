/** RDC Título IV, Articles 24 to 26, and 28: the allowed revenue of a four-year period. */
import { Wide } from '../../../decimal.ts';
import type { TableDraft } from '../../../procedure/derivation.ts';
import { sumOf, type Worksheet } from '../../../procedure/worksheet.ts';
import { Refusal } from '../../../refusal.ts';
import { fitLogLog } from './efficiency.ts';
import { COSTS, type ReviewInputs, YEARS } from './inputs.ts';
import { SAY } from './messages.ts';

type Cost = (typeof COSTS)[number];

const byYear = (values: readonly string[]) => Object.fromEntries(values.entries());

function giveYearly(sheet: Worksheet, path: string, name: string, values: readonly string[]): void {
  sheet.given(path, byYear(values), (index) => `${name}${Number(index) + 1}`);
}

function fitEquations(sheet: Worksheet, table: TableDraft, { comparators, equations }: ReviewInputs): void {
  for (const cost of COSTS) {
    const drivers = equations[cost];
    const { alpha, betas, r2 } = fitLogLog(
      comparators.map((company) => ({ y: company[cost], x: drivers.map((driver) => company[driver]) })),
      `equations.${cost}`,
    );
    const fitted = {
      alpha,
      ...Object.fromEntries(drivers.map((driver, index) => [`beta${driver}`, betas[index] ?? '0'])),
      R2: r2,
    };
    for (const [name, value] of Object.entries(fitted))
      table.figure(sheet.define('18', `${name}_${cost} = ${value.replace(/^-/, '0 - ')}`));
  }
}

/** Article 24 a to c, and 26 a: each cost by its efficiency equation, summed over the representative areas. */
function efficientCosts(sheet: Worksheet, table: TableDraft, { areas, equations, partner }: ReviewInputs): void {
  const at = (cost: Cost, driverOf: (driver: string) => string) =>
    `exp(${sumOf([`alpha_${cost}`, ...equations[cost].map((driver) => `beta${driver}_${cost} * ln(${driverOf(driver)})`)])})`;
  const limits: Wide[] = [];
  for (const t of [0, ...YEARS]) {
    for (const [j, years] of areas.entries())
      sheet.given(`areas.${j}.${t}`, years[t] ?? {}, (driver) => `${driver}_j${j + 1}_t${t}`);
    const overAreas = (cost: Cost) =>
      `(${sumOf(areas.map((_, j) => at(cost, (driver) => `${driver}_j${j + 1}_t${t}`)))}) * toBalboas`;
    sheet.define('24 c', `AD${t} = ${overAreas('AD')}`);
    sheet.define('26 b', `AC${t} = ${overAreas('AC')}`);
    if (t === 0) continue;
    for (const driver of 'CD')
      sheet.define('24', `${driver}_t${t} = ${sumOf(areas.map((_, j) => `${driver}_j${j + 1}_t${t}`))}`);
    sheet.define('24 b', `OM${t} = ${overAreas('OM')}`);
    sheet.define('25', `PDpct${t} = ${at('PD', (driver) => `${driver}_t${t}`)}`);
    sheet.given(`partner.years.${t - 1}`, partner?.years[t - 1] ?? {}, (driver) => `${driver}_partner${t}`);
    for (const [cost, clause] of [
      ['ADM', '24 a'],
      ['COM', '26 a'],
    ] as const) {
      const separate = `${at(cost, (driver) => `${driver}_t${t}`)} + ${at(cost, (driver) => `${driver}_partner${t}`)}`;
      const extreme = `${at(cost, (driver) => `${driver}_t${t} + ${driver}_partner${t}`)} / (${separate})`;
      const limit = partner && sheet.define(clause, `Extreme_${cost}${t} = ${extreme}`);
      if (limit) limits.push(limit.value);
      // One factor stands for both costs, and each stops at its own extreme. None raises a cost.
      const held = limit?.value.lt(1) ? limit : undefined;
      const chosen = held && partner?.factor && held.value.lte(partner.factor) ? partner.factor : held?.symbol;
      sheet.define(clause, `Factor_${cost}${t} = ${chosen ?? '1'}`);
      sheet.define(clause, `${cost}${t} = ${overAreas(cost)} * Factor_${cost}${t}`);
    }
  }
  if (partner?.factor === undefined) return;
  const least = Wide.min(1, ...limits);
  if (least.gt(partner.factor))
    throw new Refusal(
      'invalid-input',
      SAY.beyondExtreme({ factor: partner.factor, least: least.toFixed(4) }),
      'partner.factor',
    );
  if (Wide.max(...limits).gt(partner.factor)) table.warnings.push(SAY.beyondOneExtreme());
}

/** No article rolls the net base forward. Here it gains the year's investment and loses the year's depreciation. */
function yearlyRevenue(sheet: Worksheet, t: number): void {
  const before = t - 1;
  sheet.define('24 c', `ID${t} = (AD${t} - AD${before}) + ISUBTE${t} + INVNOCOMP${t} + IRURAL${t}`);
  sheet.define('24 c', `BCD${t} = BCD${before} + ID${t}`);
  sheet.define('24', `BCDN${t} = BCDN${before} + ID${t} - BCD${t} * DEP_D`);
  sheet.define('24', `IPSD${t} = ADM${t} + OM${t} + BCD${t} * DEP_D + BCDN${t} * RR`);

  sheet.define('25', `IPPD${t} = PDpct${t} * MWhD${t} * CMM${t}`);

  sheet.define('26 b', `IC${t} = AC${t} - AC${before}`);
  sheet.define('26 b', `BCC${t} = BCC${before} + IC${t}`);
  sheet.define('26', `BCNC${t} = BCNC${before} + IC${t} - BCC${t} * DEP_C`);
  sheet.define('26', `IPCO${t} = COM${t} + BCC${t} * DEP_C + BCNC${t} * RR`);

  sheet.define('28 b', `ACT${t} = ACT${before} + IAP${t}`);
  sheet.define('28', `ACTN${t} = ACTN${before} + IAP${t} - ACT${t} * DEP_AP`);
  sheet.define('28 c', `IPAP${t} = OMAP${t} + (ACT${t} + donatedUntil2005) * DEP_AP + ACTN${t} * RR`);
}

export function allowedRevenue(sheet: Worksheet, table: TableDraft, inputs: ReviewInputs): void {
  const { distribution, commercial, losses, lighting } = inputs;
  const { ISUBTE, INVNOCOMP, IRURAL, ...bases } = distribution;
  const { investments, OM, kwh: _, ...lamps } = lighting;
  const depreciation = (suffix: string) => (name: string) => (name === 'DEP' ? `DEP_${suffix}` : name);
  sheet
    .given('distribution', bases, depreciation('D'))
    .given('commercial', commercial, depreciation('C'))
    .given('lighting', lamps, depreciation('AP'));
  for (const [name, values] of Object.entries({ ISUBTE, INVNOCOMP, IRURAL }))
    giveYearly(sheet, `distribution.${name}`, name, values);
  for (const [name, values] of Object.entries(losses)) giveYearly(sheet, `losses.${name}`, name, values);
  giveYearly(sheet, 'lighting.investments', 'IAP', investments);
  giveYearly(sheet, 'lighting.OM', 'OMAP', OM);

  fitEquations(sheet, table, inputs);
  efficientCosts(sheet, table, inputs);
  for (const t of YEARS) yearlyRevenue(sheet, t);
  for (const [name, clause] of Object.entries({ IPSD: '24', IPPD: '25', IPCO: '26', IPAP: '28' })) {
    const value = sheet.define(clause, `${name} = ${sumOf(YEARS.map((t) => `${name}${t} / (1 + RR) ** ${t}`))}`);
    table.figure(...YEARS.map((t) => sheet.step(name + t)), value);
  }
  // A present value over this is the level yearly revenue that is worth the same.
  sheet.define('24', `annuity = ${sumOf(YEARS.map((t) => `1 / (1 + RR) ** ${t}`))}`);
}
