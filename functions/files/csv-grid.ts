import { pipeline, Readable } from 'node:stream';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { LIMITS } from '../../engine/limits.ts';
import { Refusal } from '../../engine/refusal.ts';
import { CELL } from './cell-messages.ts';
import { textOf } from './decode.ts';
import { type Grid, type GridRow, HEADER_SEARCH_ROWS, type HeaderScore } from './grid.ts';
import { type Source, sizeText } from './source.ts';

/** On a tie the first wins. */
const DELIMITERS = ['\t', ';', '|', ','];
const OPTIONS: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: LIMITS.rowBytes,
};

function findDelimiter(start: string, score: HeaderScore): string {
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(start)?.[1];
  if (declared) return declared;
  const lines = start
    .split('\n', HEADER_SEARCH_ROWS)
    .join('\n')
    .slice(0, LIMITS.rowBytes / 4);
  const scores = DELIMITERS.map((delimiter) => {
    const rows: string[][] = parseWhole(lines, { ...OPTIONS, delimiter, skip_records_with_error: true });
    // Where the headings don't decide, a delimiter that splits the rows does, unless it only cuts numbers.
    const splits = rows
      .slice(0, 3)
      .some((cells) => cells.length > 1 && !/^-?[\d.]+,\d+$/.test(cells.join(delimiter).trim()));
    return Math.max(0, ...rows.map(score)) + (splits ? 0.5 : 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** The parser bounds a row's text but not its count of empty fields, so long lines are stopped before it. */
async function* boundedLines(source: Source): AsyncGenerator<string> {
  let line = 1;
  let length = 0;
  for await (const chunk of textOf(source)) {
    for (let start = 0; start <= chunk.length; ) {
      const end = chunk.indexOf('\n', start);
      length += (end < 0 ? chunk.length : end) - start;
      if (length > LIMITS.rowBytes) {
        throw new Refusal('too-large', CELL.rowTooLarge({ size: sizeText(LIMITS.rowBytes) })).atRow(line);
      }
      if (end < 0) break;
      [line, length, start] = [line + 1, 0, end + 1];
    }
    yield chunk;
  }
}

/** Until a quote comes, which in most files is never, splitting gives what the parser would, several times as fast. */
async function* csvRows(source: Source, delimiter: string): AsyncGenerator<GridRow[]> {
  const chunks = boundedLines(source);
  let [line, rest] = [1, ''];
  for await (const chunk of chunks) {
    if (chunk.includes('"')) return yield* quotedRows(following(rest + chunk, chunks), delimiter, line);
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield lines.map((text) => ({ line: line++, cells: text.split(delimiter) }));
  }
  if (rest) yield [{ line, cells: rest.split(delimiter) }];
}

async function* following(first: string, others: AsyncIterable<string>): AsyncGenerator<string> {
  yield first;
  yield* others;
}

async function* quotedRows(
  text: AsyncIterable<string>,
  delimiter: string,
  firstLine: number,
): AsyncGenerator<GridRow[]> {
  let fault: CsvError | undefined;
  // A fault is kept until the rows before it are out, so that its line is known.
  const parser = parse({ ...OPTIONS, delimiter, skip_records_with_error: true });
  parser.on('skip', (error: CsvError) => {
    if (!fault) parser.push([error]);
    fault = error;
  });
  pipeline(Readable.from(text, { highWaterMark: 1 }), parser, () => {});
  let line = firstLine;
  for await (const first of parser) {
    const batch: GridRow[] = [];
    for (let cells = first; cells !== null; cells = parser.read()) {
      if (cells[0] instanceof CsvError) {
        yield batch;
        throw new Refusal('invalid-file', CELL.openQuote()).atRow(line);
      }
      batch.push({ line: line++, cells });
      for (const cell of cells as string[]) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    }
    yield batch;
  }
}

export function csvGrid(source: Source, start: string, score: HeaderScore): Grid {
  const delimiter = findDelimiter(start, score);
  return { isText: true, rows: () => csvRows(source, delimiter) };
}
