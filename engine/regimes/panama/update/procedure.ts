/** RDC Título IV, Articles 106 and 107: the six-monthly update. p1 and p2 stand for semesters p-1 and p-2. */

import { addDays, addMonths, monthOf } from '../../../calendar.ts';
import { unique } from '../../../collections.ts';
import type { Message } from '../../../message.ts';
import { type Derivation, TableDraft } from '../../../procedure/derivation.ts';
import { Worksheet } from '../../../procedure/worksheet.ts';
import { Refusal } from '../../../refusal.ts';
import { parse } from '../../../schema.ts';
import type { Catalog } from '../../../tariff/catalog.ts';
import type { PriceRow } from '../../../tariff/table.ts';
import { type TariffTable, tableTitle } from '../../../tariff/table.ts';
import { PANAMA_PRINTING } from '../review/procedure.ts';
import { type UpdateInputs, updateSchema } from './inputs.ts';
import { SAY } from './messages.ts';
import { type Market, type Part, partOf, revenueFormula } from './revenue.ts';
import { giveSemesters, meanCost } from './semesters.ts';

const POWER = ['CPOTGEN', 'CPOTGENGC', 'CPOTGENE'];
/** The article counts CCONAP's revenue towards the cost of energy, so CCONAP moves with CENEGEN. */
const ENERGY = ['CENEGEN', 'CCONAP'];
const EXTRAORDINARY = ['CENEGENEX'];
const UPDATED_ELSEWHERE = ['CPT', 'CPET', 'CPERDE', 'CPERDP'];

type Revenue = (
  semester: 'p1' | 'p2',
  codes: readonly string[],
  part: Part,
  market: 'VE_p' | 'VE_p2' | 'VR_p2',
) => string;

function ordinary(sheet: Worksheet, revenue: Revenue, { forecast, actual }: UpdateInputs): string[] {
  const correction = actual
    ? [
        `Monomico_GR_p2 = ${meanCost('p2', actual)}`,
        'CGR_p2 = Monomico_GR_p2 * (kwhRegulated_p2 + kwhLighting_p2)',
        `IPG_p2 = ${revenue('p2', POWER, 'whole', 'VR_p2')}`,
        'CGRC_p2 = CGR_p2 - IPG_p2',
        `GPR_p2 = ${revenue('p2', ENERGY, 'Correc', 'VE_p2')} - ${revenue('p2', ENERGY, 'Correc', 'VR_p2')}`,
        `GR_p2 = CGRC_p2 - (${revenue('p2', ENERGY, 'BASE', 'VR_p2')} + fuelRevenue) + GPR_p2`,
        'GM_Correc_p = GR_p2 * (1 + r) + Int_p2',
      ]
    : ['GM_Correc_p = 0'];
  return [
    `Monomico_GP_p = ${meanCost('p', forecast)}`,
    'CG_BASE_p = Monomico_GP_p * (kwhRegulated_p + kwhLighting_p)',
    `IPG_p = ${revenue('p1', POWER, 'whole', 'VE_p')}`,
    'GM_BASE_p = CG_BASE_p - IPG_p',
    `G_BASE_p1 = ${revenue('p1', ENERGY, 'BASE', 'VE_p')}`,
    ...correction,
  ].map((equation) => sheet.define('106 b', equation).symbol);
}

function extraordinary(sheet: Worksheet, revenue: Revenue, { actual }: UpdateInputs): string[] {
  const correction = actual
    ? [
        `CEP_p2 = ${revenue('p2', EXTRAORDINARY, 'Correc', 'VE_p2')} - ${revenue('p2', EXTRAORDINARY, 'Correc', 'VR_p2')}`,
        `CE_p2 = extraordinary_p2 - ${revenue('p2', EXTRAORDINARY, 'BASE', 'VR_p2')} + CEP_p2`,
        'CGE_Correc_p = CE_p2 * (1 + r)',
      ]
    : ['CGE_Correc_p = 0'];
  return [
    'CGE_BASE_p = extraordinary_p',
    `GE_BASE_p1 = ${revenue('p1', EXTRAORDINARY, 'BASE', 'VE_p')}`,
    ...correction,
  ].map((equation) => sheet.define('106 c', equation).symbol);
}

function wholesaleTotal(sheet: Worksheet, { transmission }: UpdateInputs): string[] {
  if (!transmission) return [];
  sheet.given('transmission', transmission);
  return [
    'GMTM_BASE_p = GM_BASE_p + TM_BASE + PTM_BASE',
    // Here the real revenue is without the fuel charge's, which GM_Correc_p has taken off.
    'GMTM_Correc_p = GM_Correc_p + fuelRevenue * (1 + r) + TM_Correc + PTM_Correc',
    'GMTM_p = GMTM_BASE_p + GMTM_Correc_p',
    'GMT_BASE_p1 = G_BASE_p1 + T + PT',
  ].map((equation) => sheet.define('107', equation).symbol);
}

/** The earlier rows, with a zero CENEGENEX wherever extraordinary costs start and a category has no row for them. */
function rowsToUpdate(previous: TariffTable, hasExtraordinary: boolean): readonly PriceRow[] {
  if (!hasExtraordinary || previous.rows.some(({ code = '' }) => EXTRAORDINARY.includes(code))) return previous.rows;
  const categories = unique(previous.rows.filter(({ code }) => code === 'CENEGEN').map(({ category }) => category));
  const zero = { charge: 'energy', component: 'generation', code: 'CENEGENEX', rate: '0' } as const;
  return [...previous.rows, ...categories.map((category) => ({ ...zero, category }))];
}

function nextCharges(sheet: Worksheet, table: TableDraft, previous: TariffTable): void {
  const hasExtraordinary = ['CGE_BASE_p', 'CGE_Correc_p'].some((symbol) => !sheet.value(symbol).isZero());
  const hasNoBase = sheet.value('GE_BASE_p1').isZero();
  if (hasNoBase && hasExtraordinary) table.warnings.push(SAY.noBase());
  for (const row of rowsToUpdate(previous, hasExtraordinary)) {
    const { code = '', category, charge, component, label } = row;
    const isEnergy = ENERGY.includes(code);
    if (!isEnergy && !EXTRAORDINARY.includes(code)) {
      table.keep(row);
      continue;
    }
    const isAfresh = !isEnergy && hasNoBase;
    const [article, allowed, earned] = isEnergy ? ['106 b', 'GM', 'G_BASE_p1'] : ['106 c', 'CGE', 'GE_BASE_p1'];
    const clause = isAfresh ? '57 c (supuesto)' : article;
    const own = sheet.where().given('', { [`${code}_BASE_p1`]: partOf(row, 'BASE') });
    const part = (name: string) => {
      const cost = `${allowed}_${name}_p`;
      return own.define(
        clause,
        `${code}_${name} = ${isAfresh ? `${cost} / kwhRegulated_p` : `${code}_BASE_p1 * (${cost} / ${earned})`}`,
      );
    };
    const base = part('BASE');
    part('Correc');
    table.price(
      { category, charge, component, label },
      own.define(clause, `${code} = ${code}_BASE + ${code}_Correc`),
      base,
    );
  }
}

function warnOfOmissions(table: TableDraft, previous: TariffTable, { actual, transmission }: UpdateInputs): void {
  if (!transmission) table.warnings.push(SAY.noTransmission());
  if (!actual) table.warnings.push(SAY.noActual());
  const copied = unique(previous.rows.flatMap(({ code = '' }) => (UPDATED_ELSEWHERE.includes(code) ? code : [])));
  if (copied.length > 0) table.warnings.push(SAY.copiedPrices({ codes: copied.join(', ') }));
}

function earlierTable(catalog: Catalog, { distributor, currency }: UpdateInputs, day: string): TariffTable {
  const table = catalog.tableOn(distributor, day);
  if (table.currency === currency && table.rows.some(({ code }) => code === 'CENEGEN')) return table;
  throw new Refusal('missing-price', SAY.nothingToUpdate({ table: tableTitle(table), currency }), 'tables');
}

export function deriveUpdate(input: unknown, catalog: Catalog): Derivation<Message> {
  const inputs = parse(updateSchema, input);
  const { validFrom, forecast, actual } = inputs;
  const { previous = addDays(validFrom, -1), corrected = `${addMonths(monthOf(validFrom), -12)}-01` } =
    inputs.tables ?? {};
  const p1 = earlierTable(catalog, inputs, previous);
  const tables = { p1, p2: actual ? earlierTable(catalog, inputs, corrected) : p1 };
  const markets: Record<string, Omit<Market, 'name'>> = {
    VE_p: { path: 'forecast.sales', sales: forecast.sales },
    VE_p2: { path: 'actual.forecastSales', sales: actual?.forecastSales ?? [] },
    VR_p2: { path: 'actual.sales', sales: actual?.sales ?? [] },
  };
  const sheet = new Worksheet().given('', { r: inputs.r });
  const revenue: Revenue = (semester, codes, part, name) =>
    revenueFormula(sheet, tables[semester], semester, codes, part, { name, ...markets[name] } as Market);

  const table = new TableDraft(PANAMA_PRINTING);
  giveSemesters(sheet, table, inputs);
  const symbols = [
    ...ordinary(sheet, revenue, inputs),
    ...extraordinary(sheet, revenue, inputs),
    ...wholesaleTotal(sheet, inputs),
  ];
  table.figure(...symbols.map((symbol) => sheet.step(symbol)));
  warnOfOmissions(table, p1, inputs);
  nextCharges(sheet, table, tables.p1);
  // What is derived from invented prices is invented too.
  return table.finish(tables.p1.provenance === 'illustrative' ? { ...inputs, provenance: 'illustrative' } : inputs);
}
