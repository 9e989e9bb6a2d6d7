/** Resolución ENRE 33/2018, Anexo IV, parts A and B. */

import type { Message } from '../../message.ts';
import { type Derivation, type Place, TableDraft } from '../../procedure/derivation.ts';
import { Worksheet } from '../../procedure/worksheet.ts';
import { type EnreInputs, parseEnreInputs } from './inputs.ts';

const RESIDENTIAL_BLOCKS = ['<=150', '<=325', '<=400', '<=450', '<=500', '<=600', '<=700', '<=1400', '>1400'];
const GENERAL_BLOCKS = ['<=800', '<=2000', '>2000'];

/** Each voltage's letter in the symbols, and the clauses of its tariff and its toll. */
const VOLTAGES = [
  { name: 'BT', letter: 'B', tariff: 'B.5', toll: 'B.9' },
  { name: 'MT', letter: 'M', tariff: 'B.6', toll: 'B.10' },
  { name: 'AT', letter: 'A', tariff: 'B.7', toll: 'B.11' },
];

function commonSheet({ wholesale, CPD, cuotaCPD, factors }: EnreInputs): Worksheet {
  const { Ppot, PET, FNEE } = wholesale;
  const sheet = new Worksheet()
    .given('wholesale', { Ppot }, () => 'Pps')
    .given('wholesale', { PET, FNEE })
    .given('factors', factors);
  sheet.define('A.1', 'Ppot = Pps');
  if (!cuotaCPD) return sheet.given('CPD', CPD);
  sheet.given('CPD', CPD, (name) => `${name}_I`).given('cuotaCPD', cuotaCPD, (name) => `${name}_II`);
  for (const name of Object.keys(CPD)) sheet.define('Anexos I y II', `${name} = ${name}_I + ${name}_II`);
  return sheet;
}

function withEnergyPrices(common: Worksheet, inputs: EnreInputs, size: 'below300kW' | 'from300kW'): Worksheet {
  const sheet = common.where().given(`wholesale.${size}`, inputs.wholesale[size], (band) => `Pes${band[0]}`);
  for (const band of 'prv') sheet.define('A.2', `Pe${band} = Pes${band} + PET + FNEE`);
  return sheet;
}

function smallDemands(sheet: Worksheet, table: TableDraft): void {
  RESIDENTIAL_BLOCKS.forEach((limit, index) => {
    const i = index + 1;
    const place = { category: 'T1-R', bracket: `kwh${limit}`, bracketName: `R${i}` };
    table.price({ ...place, charge: 'fixed' }, sheet.define('B.1.1', `CFR${i} = CDFR${i}`));
    table.price(
      { ...place, charge: 'energy' },
      sheet.define('B.1.2', `CVR${i} = (Pep * YpR + Per * YrR + Pev * YvR) * KREB + Ppot * KRPB * KMPR + CDVR${i}`),
    );
  });
  GENERAL_BLOCKS.forEach((limit, index) => {
    const i = index + 1;
    const place = { category: 'T1-G', bracket: `kwh${limit}`, bracketName: `G${i}` };
    table.price({ ...place, charge: 'fixed' }, sheet.define('B.2.1', `CFG${i} = CDFG${i}`));
    table.price(
      { ...place, charge: 'energy' },
      sheet.define('B.2.2', `CVG${i} = (Pep * YpG + Per * YrG + Pev * YvG) * KREB + Ppot * KRPB * KMPG + CDVG${i}`),
    );
  });
  table.price(
    { category: 'T1-AP', charge: 'energy' },
    sheet.define('B.3.1', 'CVA = Ppot * KRPB * KMA + (Pep * YpAP + Per * YrAP + Pev * YvAP) * KREB + CDA'),
  );
}

/** Anexo III prints the tolls per MW and MWh. */
const pricer =
  (sheet: Worksheet, table: TableDraft, category: string, bracket?: string) =>
  (charge: Place['charge'], clause: string, equation: string) => {
    const per =
      !category.endsWith('PEAJE') || charge === 'fixed' ? undefined : charge.startsWith('energy') ? 'MWh' : 'MW';
    table.price({ category, bracket, charge, per }, sheet.define(clause, equation));
  };

function mediumDemands(sheet: Worksheet, table: TableDraft): void {
  const tariff = pricer(sheet, table, 'T2');
  tariff('fixed', 'B.4.1', 'CFMD = CDFMD');
  tariff('capacity', 'B.4.2', 'CPCMD = CDPCMD');
  tariff('demand', 'B.4.3', 'CPAMD = Ppot * KRPB * FCTMD');
  tariff('energy', 'B.4.4', 'CVMD = (Pep * YpMD + Per * YrMD + Pev * YvMD) * KREB');

  const toll = pricer(sheet, table, 'T2-PEAJE');
  toll('fixed', 'B.8.1', 'CFMD = CDFMD');
  toll('capacity', 'B.8.2', 'CPCMD = CDPCMD');
  toll('demand', 'B.8.3', 'CPAMDP = Ppot * (KRPB - 1) * FCTMD');
  toll('energy', 'B.8.4', 'CVMDP = (Pep * YpMD + Per * YrMD + Pev * YvMD) * (KREB - 1)');
}

function largeDemands(sheet: Worksheet, table: TableDraft, bracket: string): void {
  for (const { name, letter: v, ...clauses } of VOLTAGES) {
    const tariff = pricer(sheet, table, `T3-${name}`, bracket);
    tariff('fixed', `${clauses.tariff}.1`, `CFG${v} = CDFG${v}`);
    tariff('capacity', `${clauses.tariff}.2`, `CPCG${v} = CDPCG${v}`);
    tariff('demand', `${clauses.tariff}.3`, `CPAG${v} = Ppot * KRP${v} * FCTG${v}`);
    tariff('energyPeak', `${clauses.tariff}.4`, `CVPG${v} = Pep * KRE${v}`);
    tariff('energyValley', `${clauses.tariff}.5`, `CVVG${v} = Pev * KRE${v}`);
    tariff('energyRest', `${clauses.tariff}.6`, `CVRG${v} = Per * KRE${v}`);

    const toll = pricer(sheet, table, `T3-${name}-PEAJE`, bracket);
    toll('fixed', `${clauses.toll}.1`, `CFG${v} = CDFG${v}`);
    toll('capacity', `${clauses.toll}.2`, `CPCG${v} = CDPCG${v}`);
    toll('demand', `${clauses.toll}.3`, `CPAG${v}P = Ppot * (KRP${v} - 1) * FCTG${v}`);
    toll('energyPeak', `${clauses.toll}.4`, `CVPG${v}P = Pep * (KRE${v} - 1)`);
    toll('energyValley', `${clauses.toll}.5`, `CVVG${v}P = Pev * (KRE${v} - 1)`);
    toll('energyRest', `${clauses.toll}.6`, `CVRG${v}P = Per * (KRE${v} - 1)`);
  }
}

export function deriveEnre(input: unknown): Derivation<Message> {
  const inputs = parseEnreInputs(input);
  const table = new TableDraft({ source: 'Resolución ENRE 33/2018, Anexo IV, ', kwhDecimals: 3 });
  const common = commonSheet(inputs);
  const below300kW = withEnergyPrices(common, inputs, 'below300kW');
  smallDemands(below300kW, table);
  mediumDemands(below300kW, table);
  largeDemands(below300kW, table, 'kwContracted<300');
  largeDemands(withEnergyPrices(common, inputs, 'from300kW'), table, 'kwContracted>=300');
  for (const fee of inputs.fees ?? [])
    table.keep({ ...fee, charge: 'fee', source: 'Resolución ENRE 33/2018, Anexo IV, C.2' });
  return table.finish(inputs);
}
