import type { RefusalDetail } from '../../engine/refusal.ts';
import { visible } from '../../engine/refusal.ts';
import { errorRecord } from '../documents/reports/bill-rows.ts';
import { type CsvRecord, type CsvShape, CsvWriter } from '../files/csv-output.ts';
import { refusalIn } from '../spanish/say.ts';
import type { CommonOptions } from './options.ts';
import { jsonLine, print, speaking, tell } from './output.ts';

export interface Formats<T> {
  csv: CsvShape;
  record(result: T, row: number): CsvRecord;
  text(result: T, row: number, file?: string): string;
}

const REFUSALS_TOLD = 10;

/** Prints one result for each row, in the chosen format, a batch at a time. */
export class Results<T> {
  refused = 0;
  readonly #formats: Formats<T>;
  readonly #format: CommonOptions['format'];
  readonly #writer: CsvWriter;
  #pending: string[];

  constructor(formats: Formats<T>, { format, locale }: CommonOptions) {
    this.#formats = formats;
    this.#format = format;
    this.#writer = new CsvWriter(formats.csv, locale);
    this.#pending = format === 'csv' ? [this.#writer.header] : [];
  }

  add(result: T, row = 0, file?: string): void {
    if (this.#format === 'csv')
      this.#pending.push(this.#writer.line(Object.assign(this.#formats.record(result, row), file && { file })));
    else this.#pending.push(this.#format === 'jsonl' ? jsonLine(result) : this.#formats.text(result, row, file));
  }

  refuse(
    row: number,
    detail: RefusalDetail,
    more?: { status?: string; account?: string | undefined; file?: string | undefined },
  ): void {
    const error = refusalIn(detail, speaking.locale);
    const word = speaking.locale === 'es' ? 'Fila' : 'Row';
    const message = `${more?.file ? `${visible(more.file)}, ${word.toLowerCase()}` : word} ${row}: ${error.message} [${error.code}]`;
    if (this.#format === 'csv') this.#pending.push(this.#writer.line({ ...errorRecord(row, error), ...more }));
    else this.#pending.push(this.#format === 'jsonl' ? jsonLine({ row, ...more, error }) : `${message}\n\n`);
    // Where the output isn't being read on the screen, the first causes are shown there too.
    if (++this.refused <= REFUSALS_TOLD && !(this.#format === 'text' && process.stdout.isTTY)) tell(message, message);
  }

  async flush(): Promise<void> {
    const text = this.#pending.join('');
    this.#pending = [];
    if (text) await print(text);
  }
}
