import { LIMITS } from '../../engine/limits.ts';
import { orRefusal, Refusal } from '../../engine/refusal.ts';
import { CELL } from './cell-messages.ts';
import { firstText, textOf } from './decode.ts';
import { parseJson } from './json.ts';
import { FILE } from './messages.ts';
import { type Source, sizeText } from './source.ts';

/** A row of a file: what it holds, or why it can't be read. `row` is its line, or its place in a JSON list. */
export interface Row<T = unknown> {
  row: number;
  value: T | Refusal;
  /** Whose a refused row is, if that much could be read. */
  account?: string | undefined;
}

export const looksLikeJson = (start: string): boolean => /^\s*(\{|\[\s*([[\]{"\d]|$))/.test(start);

function isJsonLines(start: string): boolean {
  const [first = '', second = ''] = start.split('\n').filter((line) => line.trim());
  return first.trim().startsWith('{') && (first.trimEnd().endsWith('}') || second.startsWith('{'));
}

function lineRow(row: number, line: string): Row[] {
  if (line.length > LIMITS.rowBytes) {
    return [{ row, value: new Refusal('too-large', CELL.rowTooLarge({ size: sizeText(LIMITS.rowBytes) })) }];
  }
  return line.trim() ? [{ row, value: orRefusal(() => parseJson(line)) }] : [];
}

async function* jsonLines(source: Source): AsyncGenerator<Row[]> {
  let rest = '';
  let row = 0;
  for await (const chunk of textOf(source)) {
    const lines = (rest + chunk).split('\n');
    // Only enough of an endless line is kept to know that it is too long.
    rest = (lines.pop() ?? '').slice(0, LIMITS.rowBytes + 1);
    yield lines.flatMap((line) => lineRow(++row, line));
  }
  yield lineRow(row + 1, rest);
}

export async function readJson(source: Source): Promise<unknown> {
  const text = await firstText(source, LIMITS.jsonFileBytes + 1);
  if (text.length <= LIMITS.jsonFileBytes) return parseJson(text);
  throw new Refusal('too-large', FILE.jsonTooLarge({ size: sizeText(LIMITS.jsonFileBytes) }));
}

const BATCH_ROWS = 500;

export async function* jsonRows(source: Source, start: string): AsyncGenerator<Row[]> {
  if (isJsonLines(start)) return yield* jsonLines(source);
  const parsed = await readJson(source);
  const values = Array.isArray(parsed) ? parsed : [parsed];
  for (let first = 0; first < values.length; first += BATCH_ROWS) {
    yield values.slice(first, first + BATCH_ROWS).map((value, index) => ({ row: first + index + 1, value }));
  }
}
