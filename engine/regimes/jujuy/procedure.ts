/** EJESA, Anexo II, Subanexo 2, points 4 and 5. */
import { sum } from '../../decimal.ts';
import type { Message } from '../../message.ts';
import { type Derivation, type Place, TableDraft } from '../../procedure/derivation.ts';
import type { Worksheet } from '../../procedure/worksheet.ts';
import { feeRows } from './fees.ts';
import { type JujuyInputs, parseJujuyInputs } from './inputs.ts';
import { SAY } from './messages.ts';
import { wholesaleSheet } from './wholesale.ts';

const SOURCE = 'EJESA, Anexo II, Subanexo 2, ';
const BAND_CHARGES = [
  ['energyPeak', 'P', 'PE_PUNTA', 'p'],
  ['energyRest', 'R', 'PE_RESTO', 'r'],
  ['energyValley', 'V', 'PE_VALLE', 'v'],
] as const;
const BY_CONTRACT = { 'kwContracted<300': 'd8', 'kwContracted>=300': 'd9' };

/** One category's formulas, at one segment's energy prices. */
function tariff(common: Worksheet, table: TableDraft, place: Omit<Place, 'charge'>, d = 'd8') {
  const sheet = common.where({ PE_PUNTA: `Pep_${d}`, PE_RESTO: `Per_${d}`, PE_VALLE: `Pev_${d}`, PPOT: 'PP' });
  /** The last equation is the price, and those before it are its parts. */
  return (charge: Place['charge'], clause: string, ...equations: string[]) => {
    const steps = equations.map((equation) => sheet.define(clause, equation));
    for (const step of steps.slice(-1)) table.price({ ...place, charge }, step);
  };
}

const energyMix = (t: string) => `(KEP_${t} * PE_PUNTA + KER_${t} * PE_RESTO + KEV_${t} * PE_VALLE)`;
const smallSupply = (t: string, extra = '') =>
  `${energyMix(t)} * FPE_CLIBT_SIST${extra} + PPOT * FPP_CLIBT_SIST * (1 / HUS_${t})`;
const network = (cost: string, t: string) => `${cost} * (1 / HUNS_${t}) * RESPO_${t}`;

const SMALL_DEMANDS = [
  {
    t: 'T1R',
    category: 'T1-R',
    clause: '4.1',
    firstBlock: '190',
    segments: { 'kwh<=500': 'd1', 'kwh<=700': 'd2', 'kwh<=1400': 'd3', 'kwh>1400': 'd4' },
  },
  { t: 'T1G', category: 'T1-G', clause: '4.3', firstBlock: '250', segments: { 'kwh<2000': 'd5', 'kwh>=2000': 'd6' } },
];

function smallDemands(sheet: Worksheet, table: TableDraft): void {
  for (const { t, category, clause, firstBlock, segments } of SMALL_DEMANDS) {
    tariff(sheet, table, { category })('fixed', `${clause}.1`, `CF${t} = GC_${t} / KIMP`);
    const block = (i: number) => [
      `CA${t}CV${i} = ${smallSupply(t + i)}`,
      `CD${t}CV${i} = ${network('CD_BT', t + i)}`,
      `CV${i}${t} = (CA${t}CV${i} + CD${t}CV${i}) / KIMP`,
    ];
    for (const [bracket, d] of Object.entries(segments)) {
      // The first block is always at the lowest segment's prices, and the second at the customer's own.
      tariff(
        sheet,
        table,
        { category, bracket, bracketName: d, blockUpTo: firstBlock },
        Object.values(segments)[0],
      )('energy', `${clause}.2`, ...block(1));
      tariff(sheet, table, { category, bracket, bracketName: d }, d)('energy', `${clause}.3`, ...block(2));
    }
  }
  const social = tariff(sheet, table, { category: 'T1-RS' }, 'd1');
  social('fixed', '4.2.1', 'CFT1RS = 0 / KIMP');
  social('energy', '4.2.2', `CAT1RSCV = ${smallSupply('T1RS')}`, 'CV1T1RS = CAT1RSCV / KIMP');

  const lighting = [
    `CAT1APCV = ${smallSupply('T1AP', ' + SOLO_T1AP')}`,
    `CDT1APCV = ${network('CD_BT', 'T1AP')}`,
    'CVT1AP = (CAT1APCV + CDT1APCV) / KIMP',
  ];
  tariff(sheet, table, { category: 'T1-AP' }, 'd7')('energy', '4.4.1', ...lighting);
}

function mediumDemands(sheet: Worksheet, table: TableDraft): void {
  const price = tariff(sheet, table, { category: 'T2' });
  price('fixed', '4.5.1', 'CFT2 = GC_T2 / KIMP');
  price(
    'capacity',
    '4.5.2',
    'CAT2CP = PPOT * FPP_CLIBT_SIST * FS_T2_SIMMT',
    'CDT2CP = CD_BT * RESPO_T2',
    'CPT2 = CAT2CP / KIMP + CDT2CP / KIMP',
  );
  price('energy', '4.5.3', `CET2 = ${energyMix('T2')} * FPE_CLIBT_SIST / KIMP`);

  const seasonal = tariff(sheet, table, { category: 'T2E' });
  seasonal('fixed', '4.8.1', 'CFT2E = GC_T2E / KIMP');
  const supply = `CAT2ECE = ${energyMix('T2E')} * FPE_CLIBTSR_SIST + PPOT * FPP_CLIBTSR_SIST * (1 / HUS_T2E)`;
  seasonal('energy', '4.8.2', supply, `CDT2ECE = ${network('CD_SET', 'T2E')}`, 'CET2E = (CAT2ECE + CDT2ECE) / KIMP');
}

function largeDemands(sheet: Worksheet, table: TableDraft): void {
  for (const [v, clause] of [
    ['BT', '4.6'],
    ['MT', '4.7'],
  ]) {
    const category = `T3-${v}`;
    const price = tariff(sheet, table, { category });
    price('fixed', `${clause}.1`, `CFT3${v} = GC_T3${v} / KIMP`);
    price('capacityPeak', `${clause}.2`, `CPPT3${v} = PPOT * FPP_CLI${v}_SIST * FS_T3${v}_SIMMT / KIMP`);
    price('capacity', `${clause}.3`, `CPMT3${v} = CD_${v} * RESPO_T3${v} / KIMP`);
    for (const [bracket, d] of Object.entries(BY_CONTRACT)) {
      for (const [index, [charge, H, PE]] of BAND_CHARGES.entries()) {
        tariff(
          sheet,
          table,
          { category, bracket, bracketName: d },
          d,
        )(charge, `${clause}.${4 + index}`, `CE${H}T3${v} = ${PE} * FPE_CLI${v}_SIST / KIMP`);
      }
    }
  }
  tariff(sheet, table, { category: 'T3-BTE' })('fixed', '4.9.1', 'CFT3BTE = GC_T3BTE / KIMP');
  for (const [bracket, d] of Object.entries(BY_CONTRACT)) {
    for (const [index, [charge, , PE, h]] of BAND_CHARGES.entries()) {
      const supply = `CAT3BTECE${h} = ${PE} * FPE_CLIBTSR_SIST + PPOT * FPP_CLIBTSR_SIST * (1 / HUS_T3BTE)`;
      const equations = [
        supply,
        `CDT3BTECE = ${network('CD_SET', 'T3BTE')}`,
        `CET3BTE${h} = (CAT3BTECE${h} + CDT3BTECE) / KIMP`,
      ];
      tariff(
        sheet,
        table,
        { category: 'T3-BTE', bracket, bracketName: d },
        d,
      )(charge, `4.9.${2 + index}`, ...equations);
    }
  }
}

/** `factors` is the name that the appendix gives each toll. It has none for T4, which takes T2's. */
const TOLLS = [
  { t: 'T4', clause: '4.11', v: 'BT', factors: 'T2' },
  { t: 'T5', clause: '4.12', v: 'BT', factors: 'TPBT' },
  { t: 'T6', clause: '4.13', v: 'MT', factors: 'TPMT' },
];

function tolls(sheet: Worksheet, table: TableDraft): void {
  const common = (h: string) => `($CVT + SP${h} + $BALPe${h})`;
  for (const { t, clause, v, factors } of TOLLS) {
    const price = tariff(sheet, table, { category: `${t}-FTT` });
    const [FPP, FPE] = [`FPP_CLI${v}_SIST`, `FPE_CLI${v}_SIST`];
    price('fixed', `${clause}.1`, `CF${t}FTT = GC_${factors} / KIMP`);
    price(
      'capacityPeak',
      `${clause}.2`,
      `CPP${t}FTT = ($POTREF * (${FPP} - 1) + $CUST * ${FPP}) * FS_${factors}_SIMMT / KIMP`,
    );
    price('capacity', `${clause}.3`, `CPM${t}FTT = CD_${v} * RESPO_${factors} / KIMP`);
    if (t === 'T4') {
      const losses = `(KEP_T2 * Pespd + KER_T2 * Pesrd + KEV_T2 * Pesvd + Pf) * (${FPE} - 1)`;
      price(
        'energy',
        '4.11.4',
        `CET4FTT = (${losses} + (KEP_T2 * ${common('p')} + KER_T2 * ${common('r')} + KEV_T2 * ${common('v')}) * ${FPE}) / KIMP`,
      );
      continue;
    }
    for (const [index, [charge, H, , h]] of BAND_CHARGES.entries()) {
      price(
        charge,
        `${clause}.${4 + index}`,
        `CE${H}${t}FTT = ((Pes${h}d + Pf) * (${FPE} - 1) + ${common(h)} * ${FPE}) / KIMP`,
      );
    }
  }
}

function lambda(sheet: Worksheet, table: TableDraft, { referenceCosts }: JujuyInputs): void {
  if (!referenceCosts) {
    table.warnings.push(SAY.noLambda());
    return;
  }
  sheet.given('referenceCosts', referenceCosts);
  sheet.define(
    '4.14',
    'CDR = CD_T1R * 0.5161 + CD_T1G * 0.1459 + CD_T1AP * 0.0554 + CD_T2 * 0.0767 + CD_T3BT * 0.1260 + CD_T3MT * 0.0799',
  );
  table.figure(sheet.step('CDR'), sheet.define('4.14', 'lambda = CDR / 17.06069'));
}

export function deriveJujuy(input: unknown): Derivation<Message> {
  const inputs = parseJujuyInputs(input);
  const table = new TableDraft({ source: SOURCE, kwhDecimals: 4 });
  const sheet = wholesaleSheet(inputs).given('factors', inputs.factors);
  const { A, B, C } = inputs.isolatedSystem;
  if (!sum([A, B, C]).eq(1)) table.warnings.push(SAY.weightsSum({ total: sum([A, B, C]).toString() }));
  table.figure(sheet.step('PP'), sheet.step('Pesap'));
  for (const part of [smallDemands, mediumDemands, largeDemands, tolls]) part(sheet, table);
  lambda(sheet, table, inputs);
  for (const row of feeRows(inputs.fees, `${SOURCE}5`)) table.keep(row);
  return table.finish(inputs);
}
