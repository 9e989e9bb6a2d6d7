/** Provincia de Buenos Aires, Subanexo B, Parte II. */

import type { Message } from '../../message.ts';
import { type Derivation, type Place, TableDraft } from '../../procedure/derivation.ts';
import { Worksheet } from '../../procedure/worksheet.ts';
import { parseBuenosAiresInputs } from './inputs.ts';

const RESIDENTIAL_BRACKETS = ['kwh<=100', 'kwh<=200', 'kwh<=400', 'kwh>400'];

const pricer =
  (sheet: Worksheet, table: TableDraft, place: Omit<Place, 'charge'>) =>
  (charge: Place['charge'], clause: string, equation: string) =>
    table.price({ ...place, charge }, sheet.define(clause, equation));

/** The cost of energy over the three bands, which opens every variable charge of T1 and T4. */
const energyCost = (shares: string, tariff: string) =>
  ['pico', 'resto', 'valle']
    .map((band) => `${shares}_${band} * (pe${tariff}${band[0]} + VADE_${tariff}_${band[0]})`)
    .join(' + ');

function residential(sheet: Worksheet, table: TableDraft): void {
  const energy = energyCost('aR', 'T1');
  pricer(sheet, table, { category: 'T1-R' })('fixed', 'II.1.1.1', 'CFT1R = VADCf_T1R / 12 * (1 + VADCp_T1)');
  RESIDENTIAL_BRACKETS.forEach((bracket, index) => {
    const i = index + 1;
    const equation = `CV${i}T1R = (${energy} + ppT1 / TUMA_R${i} * 12 * PERPBT_T1 + (VADPT1_totR / TUMA_R${i} * FCI_T1R) * (1 + VADA_T1)) * (1 + VADCp_T1)`;
    pricer(sheet, table, { category: 'T1-R', bracket, bracketName: `R${i}` })('energy', `II.1.1.${i + 1}`, equation);
  });

  const seasonal = pricer(sheet, table, { category: 'T1-RE' });
  seasonal(
    'fixed',
    'II.1.2.1',
    'CFT1RE = (VADCf_T1RE + (g_RE * VADPT1_totR / TUMA_RE * FCI_T1RE * ERE_PA) * (1 + VADA_T1)) / 12 * (1 + VADCp_T1)',
  );
  seasonal(
    'energy',
    'II.1.2.2',
    `CVT1RE = (${energy} + ppT1 / TUMA_R2 * 12 * PERPBT_T1 + ((1 - g_RE) * VADPT1_totR / TUMA_RE * FCI_T1RE) * (1 + VADA_T1)) * (1 + VADCp_T1)`,
  );
}

function general(sheet: Worksheet, table: TableDraft): void {
  const fixed = (kind: string) =>
    `CFT1${kind} = (VADCf_G + (g_${kind} * VADPT1_totG / TUMA_${kind} * FCI_G * E${kind}_PA) * (1 + VADA_T1)) / 12 * (1 + VADCp_T1)`;
  const variable = (kind: string, powerHours: string) =>
    `CVT1${kind} = (${energyCost('aG', 'T1')} + ppT1 / ${powerHours} * 12 * PERPBT_T1 + ((1 - g_${kind}) * VADPT1_totG / TUMA_${kind} * FCI_G) * (1 + VADA_T1)) * (1 + VADCp_T1)`;

  const low = pricer(sheet, table, { category: 'T1-G', bracket: 'kwh<=1000', bracketName: 'GBC' });
  low('fixed', 'II.1.3.1', fixed('GBC'));
  low('energy', 'II.1.3.2', variable('GBC', 'TUMA_GBC'));

  const high = pricer(sheet, table, { category: 'T1-G', bracket: 'kwh>1000', bracketName: 'GAC' });
  high('energy', 'II.1.4.2', variable('GAC', 'TUMA_GAC'));
  high('fixed', 'II.1.4.1', 'CFT1GAC = CFT1GBC + (CVT1GBC - CVT1GAC) * 1000');

  const seasonal = pricer(sheet, table, { category: 'T1-GE' });
  seasonal('fixed', 'II.1.5.1', fixed('GE'));
  seasonal('energy', 'II.1.5.2', variable('GE', 'TUMA_GBC'));
}

function streetLighting(sheet: Worksheet, table: TableDraft): void {
  const price = pricer(sheet, table, { category: 'T1-AP' });
  price('perBill', 'II.1.6.1', 'CFT1AP = VADCf_AP / 6');
  price(
    'energy',
    'II.1.6.2',
    `CVT1AP = aAP_pico * (peT1p + VADE_T1_p) + aAP_valle * (peT1v + VADE_T1_v)
      + ppT1 / TUMA_AP * 12 * PERPBT_T1 + (VADPT1_totAP / TUMA_AP * FCI_T1AP) * (1 + VADA_T1)`,
  );
}

/** T2, T3 and T5 share their first three charges, but for what they pay for wholesale power. */
function powerCharges(
  sheet: Worksheet,
  table: TableDraft,
  tariff: string,
  voltage: string,
  clause: string,
  wholesale: string,
) {
  const name = tariff + voltage;
  const price = pricer(sheet, table, { category: `${tariff}-${voltage}` });
  const power = `(${wholesale} + VADP${name}_tot / 12 * FCI_${tariff} * (1 + VADA_${tariff}))`;
  price('fixed', `${clause}.1`, `CF${name} = VADC${name}`);
  price('capacityPeak', `${clause}.2`, `CPP${name} = ${power} * b_${name}`);
  price('capacityOffPeak', `${clause}.3`, `CPFP${name} = ${power} * (1 - b_${name})`);
  return price;
}

function mediumDemands(sheet: Worksheet, table: TableDraft): void {
  ['BT', 'MT'].forEach((v, index) => {
    const clause = `II.2.${index + 1}`;
    const price = powerCharges(sheet, table, 'T2', v, clause, `ppT2 * PERP${v}`);
    const spread = '(1 + aT2_pico / (aT2_resto + aT2_valle))';
    price('energyPeak', `${clause}.4`, `CVPT2${v} = peT2p + VADE_T2${v}_p`);
    price(
      'energyOffPeak',
      `${clause}.5`,
      `CVFPT2${v} = aT2_resto * ${spread} * (peT2r + VADE_T2${v}_r) + aT2_valle * ${spread} * (peT2v + VADE_T2${v}_v)`,
    );
  });
}

function largeDemands(sheet: Worksheet, table: TableDraft): void {
  ['BT', 'MT', 'AT'].forEach((v, index) => {
    const clause = `II.3.${index + 1}`;
    const price = powerCharges(sheet, table, 'T3', v, clause, `ppT3 * PERP${v}`);
    price('energyPeak', `${clause}.4`, `CVPT3${v} = peT3p + VADE_T3${v}_p`);
    price('energyRest', `${clause}.5`, `CVRT3${v} = peT3r + VADE_T3${v}_r`);
    price('energyValley', `${clause}.6`, `CVVT3${v} = peT3v + VADE_T3${v}_v`);
  });
}

function rural(sheet: Worksheet, table: TableDraft): void {
  const price = pricer(sheet, table, { category: 'T4' });
  price(
    'fixed',
    'II.4.1',
    'CFT4 = ((VADCf_T4 + (g_T4 * VADPT4_tot / TUMA_T4 * FCI_T4 * ET4_PA) * (1 + VADA_T4)) / 12) * (1 + VADCpT4)',
  );
  price(
    'energy',
    'II.4.2',
    `CVT4 = (${energyCost('aT4', 'T4')} + ppT4 / TUMA_T4 * 12 * PERPMT + ((1 - g_T4) * VADPT4_tot / TUMA_T4 * FCI_T4) * (1 + VADA_T4)) * (1 + VADCpT4)`,
  );
}

function tolls(sheet: Worksheet, table: TableDraft): void {
  ['BT', 'MT', 'AT'].forEach((v, index) => {
    const clause = `II.5.${index + 1}`;
    const price = powerCharges(sheet, table, 'T5', v, clause, `CFT + ppT5 * (PERP${v} - 1)`);
    price('energyPeak', `${clause}.4`, `CVPT5${v} = CVT + VADE_T5${v}_p`);
    price('energyRest', `${clause}.5`, `CVRT5${v} = CVT + VADE_T5${v}_r`);
    price('energyValley', `${clause}.6`, `CVVT5${v} = CVT + VADE_T5${v}_v`);
  });
}

export function deriveBuenosAires(input: unknown): Derivation<Message> {
  const inputs = parseBuenosAiresInputs(input);
  const table = new TableDraft({ source: 'Provincia de Buenos Aires, Subanexo B, ', kwhDecimals: 4 });
  const sheetOf = (tariff: 'T2' | 'T3' | 'T4' | 'T5') => new Worksheet().given(tariff, inputs[tariff]);
  const small = new Worksheet().given('T1', inputs.T1, (name) => (name === 'PERPBT' ? 'PERPBT_T1' : name));
  for (const part of [residential, general, streetLighting]) part(small, table);
  mediumDemands(sheetOf('T2'), table);
  largeDemands(sheetOf('T3'), table);
  rural(sheetOf('T4'), table);
  tolls(sheetOf('T5'), table);
  return table.finish(inputs);
}
