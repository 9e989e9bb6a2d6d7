import { Refusal } from '../../refusal.ts';
import type { RegimeName } from '../../regimes/names.ts';
import { annexLine } from './annex-line.ts';
import { readColumns } from './column-document.ts';
import { DOUBT } from './doubt-messages.ts';
import { ENRE_WORKBOOKS } from './enre.ts';
import type { Findings, RegulatorFile, RegulatorFormat, Wanted } from './found.ts';
import { wording } from './found.ts';
import { areaOf, CTT_MATRIX, OCEBA_ANNEXES } from './oceba.ts';
import { regimeOfIssuer } from './owners.ts';
import { readMatrix } from './surcharge-matrix.ts';

/** Which reader a file's structure asks for, and that all files are one distributor's. */

const isMatrix = ({ lines }: RegulatorFile) =>
  lines.slice(0, 2).some(({ cells }) => wording(cells.join(' ')).search(CTT_MATRIX.title) >= 0);

/** Most of its prices end in their unit. */
function isList({ lines }: RegulatorFile): boolean {
  const priced = lines.map(annexLine).filter(({ words }) => /\$.*\d|\d.*\$/.test(words));
  return priced.filter(({ unit, isPriced }) => unit && isPriced).length * 2 > priced.length;
}

function readOne(file: RegulatorFile, wanted: Wanted): Findings {
  if (file.kind === 'workbook') return ENRE_WORKBOOKS.read(file, wanted);
  if (isMatrix(file)) return { ...readMatrix(file, wanted, CTT_MATRIX), regime: OCEBA_ANNEXES.regime };
  return isList(file) ? OCEBA_ANNEXES.read(file, wanted) : readColumns(file, wanted);
}

/** `known` is the regime of the distributor's tables so far. */
export function readFiles(
  files: readonly RegulatorFile[],
  { distributor, validFrom }: Wanted,
  known: RegimeName | undefined,
): { found: Findings[]; format: RegulatorFormat } {
  let [area, regime] = [areaOf(distributor), regimeOfIssuer(distributor)];
  // A cooperative's area is that of its annexes, which a surcharge's rows go by.
  const found = files
    .toSorted((a, b) => Number(isMatrix(a)) - Number(isMatrix(b)))
    .map((file) => {
      const one = readOne(file, { distributor, validFrom, area });
      if (regime && one.regime && one.regime !== regime) {
        const reason = DOUBT.otherRegulator({ file: file.name, found: one.regime, own: regime, distributor });
        throw new Refusal('distributor-mismatch', reason, 'distributor');
      }
      if (one.isUnnamed) one.warnings.push(DOUBT.unnamed({ file: file.name, distributor }));
      area ??= one.area;
      regime ??= one.regime;
      return one;
    });
  regime ??= known;
  if (!regime) throw new Refusal('invalid-file', DOUBT.unknownRegime({ file: files[0]?.name ?? '', distributor }));
  return { found, format: regime === OCEBA_ANNEXES.regime ? OCEBA_ANNEXES : { ...ENRE_WORKBOOKS, regime } };
}
