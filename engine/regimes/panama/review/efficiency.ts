/** RDC Título IV, Articles 17 and 18: ln y = α + Σ β ln x, fitted over the comparator companies. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { Decimal } from '../../../decimal.ts';
import { Refusal } from '../../../refusal.ts';
import { SAY } from './messages.ts';

export interface Fit {
  alpha: string;
  betas: string[];
  r2: string;
}

/** Beyond this, the variables move together so closely that their coefficients mean nothing. */
const WORST_CONDITION = 1e8;

/** The fit alone is in floats: its coefficients are estimates, not money. Ten decimals of each go on. */
const decimalOf = (value: number) => new Decimal(value).toDecimalPlaces(10).toString();

export function fitLogLog(samples: readonly { y: string; x: readonly string[] }[], field: string): Fit {
  const variables = samples[0]?.x.length ?? 1;
  if (samples.length < variables + 2)
    throw new Refusal('invalid-input', SAY.fewComparators({ field, least: variables + 2 }), 'comparators');
  const design = new Matrix(samples.map(({ x }) => [1, ...x.map((value) => Math.log(Number(value)))]));
  const observed = Matrix.columnVector(samples.map(({ y }) => Math.log(Number(y))));
  const decomposition = new SingularValueDecomposition(design);
  if (!(decomposition.condition < WORST_CONDITION)) {
    throw new Refusal('invalid-input', SAY.unfittable({ field }), field);
  }
  const coefficients = decomposition.solve(observed);
  const unexplained = design.mmul(coefficients).sub(observed).norm() ** 2;
  const spread = Matrix.sub(observed, observed.mean()).norm() ** 2;
  const [alpha = '0', ...betas] = coefficients.getColumn(0).map(decimalOf);
  return { alpha, betas, r2: decimalOf(spread < 1e-20 ? 1 : 1 - unexplained / spread) };
}
