import type { Segment } from '../../billing/plan.ts';
import { lastOf } from '../../collections.ts';
import { numberText } from '../../spanish.ts';
import { isOpenEnded } from '../../tariff/bracket.ts';
import { familyOf } from '../../tariff/charges.ts';
import type { BracketPrices } from '../../tariff/price.ts';
import { laddersOf } from '../../tariff/price.ts';
import type { PriceRow } from '../../tariff/table.ts';
import { type Case, type Mistake, priceSource, withRows, withSettings } from './mistake.ts';

const onlyBracket = (rows: readonly PriceRow[], text: string | undefined): PriceRow[] =>
  rows.filter(({ bracket }) => !bracket || bracket === text).map((row) => ({ ...row, bracket: undefined }));

const rightIndex = ({ service }: Case, { brackets, index }: Segment) =>
  brackets.indexOf(service.brackets[index] as BracketPrices);

/** Billing in the brackets so many steps above or below the right one. */
export function* bracketMistakes(right: Case, offsets: readonly number[]): Generator<Mistake> {
  const { plan, brackets } = right.service;
  for (const offset of offsets) {
    const chosen = plan.segments.map((segment) => segment.brackets[rightIndex(right, segment) + offset]);
    const last = chosen.at(-1);
    if (!last || chosen.includes(undefined)) continue;
    const texts = chosen.map((prices) => prices?.bracket?.text);
    const because = () =>
      last.bracket?.on === 'kwh'
        ? `${numberText(right.expected.kwh, plan.table)} kWh en ${plan.days} días corresponden`
        : 'la potencia contratada corresponde';
    yield {
      cause: 'wrong-bracket',
      rule: priceSource(right),
      outcome: withRows(right, texts.join(), (rows, { index }) => onlyBracket(rows, texts[index])),
      message: () =>
        `Se cobró con los precios del tramo ${last.name}, pero ${because()} al tramo ${lastOf(brackets).name}.`,
    };
  }
}

/** Keeps one block of each ladder, which then prices everything. */
function flatten(rows: readonly PriceRow[], place: number): PriceRow[] {
  return laddersOf(rows, (row) => row).flatMap((ladder) =>
    ladder.some((row) => row.blockUpTo) ? { ...(ladder[place] ?? lastOf(ladder)), blockUpTo: undefined } : ladder,
  );
}

/** Turns the brackets' energy prices into a ladder, keeping the right bracket's other charges. */
function stack(rows: readonly PriceRow[], segment: Segment, text: string | undefined): PriceRow[] {
  const isStep = (row: PriceRow) => familyOf(row.charge) === 'energy' && row.bracket !== undefined;
  const steps = segment.brackets.flatMap(({ bracket }) => {
    const blockUpTo = !bracket || isOpenEnded(bracket) ? undefined : bracket.limit.toString();
    return rows
      .filter((row) => isStep(row) && row.bracket === bracket?.text)
      .map((row) => ({ ...row, bracket: undefined, blockUpTo }));
  });
  return [
    ...onlyBracket(
      rows.filter((row) => !isStep(row)),
      text,
    ),
    ...steps,
  ];
}

export function* blockMistakes(right: Case): Generator<Mistake> {
  const { plan, brackets } = right.service;
  const base = { cause: 'blocks-misapplied', rule: priceSource(right) } as const;
  const blocks = Math.max(...brackets.flatMap(({ prices }) => prices.map(({ steps }) => steps.length)));
  if (blocks > 1) {
    const message = () =>
      'Se cobró todo el consumo al precio de un solo bloque, pero cada bloque tiene su propio precio.';
    for (let place = blocks - 1; place >= 0; place--) {
      yield { ...base, message, outcome: withRows(right, `block ${place}`, (rows) => flatten(rows, place)) };
    }
    if (plan.segments.some(({ weightText }) => weightText !== '1')) {
      const outcome = withSettings(right, { scaleBlocks: 'no' });
      yield { ...base, outcome, message: () => 'Los límites de los bloques no se ajustaron a los días facturados.' };
    }
  } else if (lastOf(brackets).bracket?.on === 'kwh') {
    const texts = brackets.map(({ bracket }) => bracket?.text);
    yield {
      ...base,
      outcome: withRows(right, `stack ${texts}`, (rows, segment) => stack(rows, segment, texts[segment.index])),
      message: () =>
        `Se cobró el consumo por escalones, pero el precio del tramo ${lastOf(brackets).name} vale para todo el consumo.`,
    };
  }
}
