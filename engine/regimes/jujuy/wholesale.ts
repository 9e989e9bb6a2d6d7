/** EJESA, Anexo II, Subanexo 2, point 2: the prices of power, and of energy for each segment of demand. */
import { sumOf, Worksheet } from '../../procedure/worksheet.ts';
import { BANDS, type JujuyInputs, SEGMENTS } from './inputs.ts';

const PAST = { previousExPost: '_expost', previousExAnte: '_exante' } as Record<string, string>;

function power(sheet: Worksheet, inputs: JujuyInputs): void {
  sheet.given('power', inputs.power, (name) =>
    PAST[name] ? `PP${PAST[name]}` : name.replace(/^previous(.*)/, '$1_expost'),
  );
  sheet.define('2.1', '$POTREF = (PESTRES + PESTSER + PESTSRI) * FA');
  sheet.define('2.1', 'SUMPOTREF = SUMPOTREF_SIN + SUMPOTREF_SAP');
  sheet.define('2.1', '$BALPP = (PP_expost - PP_exante) * SUMPOTREF_expost / SUMPOTREF');
  sheet.define('2.1', 'PP = $POTREF + (CFT + GCA + TFYC) / SUMPOTREF + $BALPP');
  sheet.define('4.11.2', '$CUST = (CFT + GCA + TFYC) / SUMPOTREF');
}

function volumes(sheet: Worksheet, { energy }: JujuyInputs): void {
  sheet.given('energy', { CVT: energy.CVT, Pf: energy.Pf });
  for (const [band, h] of Object.entries(BANDS)) {
    const { Pes, weights, ...values } = energy[band as keyof typeof BANDS];
    sheet
      .given(`energy.${band}.Pes`, Pes, (d) => `Pes${h}${d}`)
      .given(`energy.${band}.weights`, weights, (d) => `${d}${h}`);
    sheet.given(`energy.${band}`, values, (name) =>
      PAST[name] ? `Pe${h}${PAST[name]}` : name === 'previousEt' ? `Et${h}_expost` : name + h,
    );
    sheet.define('2.2.4', `Esin${h} = Emem${h} + Egd${h}`);
    sheet.define('2.2.4', `Et${h} = Esin${h} + Esap${h}`);
  }
  sheet.define('2.2.4', 'Et = Etp + Etr + Etv');
  sheet.define('2.2.6', '$CVT = CVT / Et');
}

/** `h` is the band's letter, and `n` its place among the three, by which the equations are numbered. */
function energy(sheet: Worksheet, h: string, n: number): void {
  const segments = SEGMENTS.split(' ');
  const bought = (seasonal: string) =>
    `${seasonal} * ((Esin${h} - Ec${h}) / Esin${h}) + Pec${h} * (Ec${h} / Esin${h}) + CVT / Et`;
  sheet.define(`2.2.10, ecuación ${13 + n}`, `Pes${h}d = ${sumOf(segments.map((d) => `Pes${h}${d} * ${d}${h}`))}`);
  sheet.define(
    `2.2.8, ecuación ${5 + 2 * n}`,
    `Pesin${h} = ${bought(`Pes${h}d`)} + Pf * (Esin${h} - Egd${h}) / Esin${h}`,
  );
  sheet.define(`2.2.8, ecuación ${4 + 2 * n}`, `SP${h} = (Esap${h} / Et${h}) * (Pesap - Pesin${h})`);
  sheet.define(`2.2.9, ecuación ${10 + n}`, `$BALPe${h} = (Pe${h}_expost - Pe${h}_exante) * Et${h}_expost / Et${h}`);
  for (const d of segments)
    sheet.define('2.2, ecuaciones 2', `Pe${h}_${d} = ${bought(`Pes${h}${d}`)} + Pf + SP${h} + $BALPe${h}`);
}

export function wholesaleSheet(inputs: JujuyInputs): Worksheet {
  const sheet = new Worksheet().given('isolatedSystem', inputs.isolatedSystem);
  power(sheet, inputs);
  volumes(sheet, inputs);
  sheet.define('2.2.8', 'Pesap = Pesap0 * (A * (CGa / CGb) + B * (PGOa / PGOb) + C * (PGNa / PGNb))');
  Object.values(BANDS).forEach((h, n) => {
    energy(sheet, h, n);
  });
  return sheet;
}
