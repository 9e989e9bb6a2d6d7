/** Panama's tariff review: from allowed revenue and cost components to the charges of Article 66. */

import type { Message } from '../../../message.ts';
import { type Derivation, type Place, TableDraft } from '../../../procedure/derivation.ts';
import { sumOf, Worksheet } from '../../../procedure/worksheet.ts';
import { Refusal } from '../../../refusal.ts';
import { parse } from '../../../schema.ts';
import type { Component } from '../../../tariff/charges.ts';
import { checkInputs, reportRecovery } from './checks.ts';
import { generationComponents, networkComponents } from './components.ts';
import { type CustomerClass, LEVELS, type ReviewInputs, reviewSchema } from './inputs.ts';
import { SAY } from './messages.ts';
import { allowedRevenue } from './revenue.ts';

export const PANAMA_PRINTING = { source: 'RDC Título IV, artículo ', kwhDecimals: 5 };

/** Article 66 names the commercial and lighting charges, and the text gives them no formula. */
const ASSUMED = '66 (fórmula supuesta)';

/** Article 46: each level's incremental cost reaches a class by the class's coincidence with that level. */
function classSheet(common: Worksheet, customers: CustomerClass, index: number): Worksheet {
  const { category, level, metering, internalCoincidence, externalCoincidence, ...values } = customers;
  const path = `classes.${index}`;
  const sheet = common
    .where({ CPEP: `CPEP_${level}`, CPEFP: `CPEFP_${level}`, CPP: `CPP_${level}` })
    .given(path, values);
  sheet.given(`${path}.internalCoincidence`, internalCoincidence, (band) => `FCI_${band}`);
  const used = LEVELS.slice(0, LEVELS.indexOf(level) + 1);
  for (const name of used) {
    const field = `${path}.externalCoincidence.${name}`;
    const factors = externalCoincidence[name];
    if (!factors) throw new Refusal('missing-field', SAY.missingLevel({ field, level }), field);
    sheet.given(field, factors, (band) => `FCE_${band}_${name}`);
  }
  sheet.define('46', `CUSOP = ${sumOf(used.map((name) => `CIPLP_${name} * FCE_peak_${name}`))}`);
  sheet.define('46', `CUSOFP = ${sumOf(used.map((name) => `CIPLP_${name} * FCE_offPeak_${name}`))}`);
  sheet.define('46', `use${index + 1} = (CUSOP * FCI_peak + CUSOFP * FCI_offPeak) * kw`);
  return sheet;
}

function commonCharges(
  sheet: Worksheet,
  classes: readonly Worksheet[],
  { recoverAllowedRevenue, lighting }: ReviewInputs,
): void {
  const total = (name: string) => {
    for (const [index, own] of classes.entries())
      sheet.include(`${name}${index + 1}`, {
        ...own.step(name === 'use' ? `use${index + 1}` : name),
        symbol: `${name}${index + 1}`,
      });
    return sumOf(classes.map((_, index) => `${name}${index + 1}`));
  };
  sheet.given('lighting', { kwh: lighting.kwh }, () => 'kwhLighting');
  sheet.define('66', `allKwh = ${total('kwh')}`);
  sheet.define('46', `K = ${recoverAllowedRevenue ? `IPSD / annuity / (${total('use')})` : '1'}`);
  sheet.define(ASSUMED, `CCOF = IPCO / annuity * fixedShare / (${total('customers')}) / 12`);
  sheet.define(ASSUMED, 'CCOV = IPCO / annuity * (1 - fixedShare) / allKwh');
  sheet.define(ASSUMED, 'CSAP = IPAP / annuity / allKwh');
  sheet.define(ASSUMED, 'CCAP = kwhLighting * CEGFP / allKwh');
}

/** Articles 46, 50 c and 59: a component goes to a charge that the class's meter can register. */
function classCharges(
  sheet: Worksheet,
  table: TableDraft,
  { category, metering, energisedShare, CXC, CXRC }: CustomerClass,
): void {
  const price = (component: Component, charge: Place['charge'], clause: string, equation: string) =>
    table.price({ category, component, charge }, sheet.define(clause, equation));
  const atPeak = (component: Component, clause: string, code: string, perKw: string) => {
    if (metering === 'hourly') price(component, 'demandPeak', clause, `${code} = ${perKw}`);
    else if (metering === 'demand') price(component, 'demand', clause, `${code} = ${perKw} * FCI_peak`);
    else price(component, 'energy', clause, `${code} = ${perKw} * FCI_peak * kw / kwh`);
  };
  const byBand = (component: Component, clause: string, code: string, peak: string, offPeak: string) => {
    if (metering !== 'hourly')
      return price(
        component,
        'energy',
        clause,
        `${code} = ${peak} * peakEnergyShare + ${offPeak} * (1 - peakEnergyShare)`,
      );
    price(component, 'energyPeak', clause, `${code} = ${peak}`);
    price(component, 'energyOffPeak', clause, `${code} = ${offPeak}`);
  };

  price('commercial', 'fixed', ASSUMED, 'CCOMF = CCOF');
  price('commercial', 'energy', ASSUMED, 'CCOMV = CCOV');
  const use = 'K * (CUSOP * FCI_peak + CUSOFP * FCI_offPeak)';
  if (metering === 'hourly') {
    price('distribution', 'demandPeak', '46', 'CD = K * CUSOP');
    price('distribution', 'demandOffPeak', '46', 'CD = K * CUSOFP');
  } else
    price(
      'distribution',
      metering === 'demand' ? 'demand' : 'energy',
      '46',
      `CD = ${use}${metering === 'demand' ? '' : ' * kw / kwh'}`,
    );
  byBand('distribution', '50 c', 'CPERDE', 'CPEP', 'CPEFP');
  atPeak('distribution', '50 c', 'CPERDP', 'CPP * systemCoincidence');
  atPeak('transmission', '59', 'CPT', 'CUCOST * systemCoincidence * powerLossFactor');
  price('transmission', 'energy', '59', 'CPET = CPST');
  const capacity = 'CPG * systemCoincidence * powerLossFactor';
  if (metering === 'simple') atPeak('generation', '59', 'CPOTGENE', capacity);
  else {
    atPeak('generation', '59', 'CPOTGEN', `${capacity} * (1 - energisedShare)`);
    if (energisedShare !== '0')
      price('generation', 'energy', '59', `CPOTGENE = ${capacity} * energisedShare * FCI_peak * kw / kwh`);
    price('generation', metering === 'hourly' ? 'demandPeak' : 'demand', '59', 'CPOTGENGC = CPG');
  }
  byBand('generation', '59', 'CENEGEN', 'CEGP', 'CEGFP');
  price('generation', 'energy', '57 c', 'CENEGENEX = GEGRT');
  price('lighting', 'energy', ASSUMED, 'CSERAP = CSAP');
  price('lighting', 'energy', ASSUMED, 'CCONAP = CCAP');
  if (CXC)
    table.price(
      { category, charge: 'fee', code: 'connection', label: 'Cargo por conexión' },
      sheet.define('66', 'CX = CXC'),
    );
  if (CXRC)
    table.price(
      { category, charge: 'fee', code: 'reconnection', label: 'Cargo por reconexión' },
      sheet.define('66', 'CRX = CXRC'),
    );
}

export function deriveReview(input: unknown): Derivation<Message> {
  const inputs = parse(reviewSchema, input);
  const table = new TableDraft(PANAMA_PRINTING);
  const sheet = new Worksheet().given('', { RR: inputs.RR, toBalboas: inputs.toBalboas });
  checkInputs(table, inputs);
  for (const part of [allowedRevenue, generationComponents, networkComponents]) part(sheet, table, inputs);
  const classes = inputs.classes.map((customers, index) => classSheet(sheet, customers, index));
  commonCharges(sheet, classes, inputs);
  table.figure(sheet.step('K'));
  for (const [index, customers] of inputs.classes.entries())
    classCharges(classes[index] as Worksheet, table, customers);
  for (const charge of ['reliabilityReserve', 'transmissionLosses'] as const) {
    table.keep({ charge, rate: inputs.supply[charge], source: `${PANAMA_PRINTING.source}83 b` });
  }
  reportRecovery(sheet, table, inputs);
  return table.finish(inputs);
}
