export type RefusalCode =
  | 'invalid-input'
  | 'missing-field'
  | 'unknown-field'
  | 'inconsistent-reading'
  | 'unknown-distributor'
  | 'unknown-category'
  | 'no-tariff'
  | 'missing-price'
  | 'invalid-sheet'
  | 'illustrative-tariff'
  | 'incomplete-tariff'
  | 'impossible-reading'
  | 'no-history'
  | 'bill-cancelled'
  | 'payment-conflict'
  | 'opening-balance-conflict'
  | 'job-cancelled'
  | 'job-running'
  | 'forbidden'
  | 'unclear-column'
  | 'already-billed'
  | 'reserve-changed'
  | 'distributor-mismatch'
  | 'invalid-file'
  | 'invalid-row'
  | 'ambiguous-number'
  | 'ambiguous-date'
  | 'incomplete-intervals'
  | 'too-large'
  | 'not-found'
  | 'unauthorized'
  | 'method-not-allowed';

export interface RefusalDetail {
  code: RefusalCode;
  message: string;
  field?: string;
}

/** Input that can't be billed. Trying again won't help: anything else that is thrown is a fault. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly code: RefusalCode;
  readonly field: string | undefined;
  readonly row: number | undefined;

  constructor(code: RefusalCode, message: string, field?: string, row?: number) {
    super(message);
    this.code = code;
    this.field = field;
    this.row = row;
  }

  get detail(): RefusalDetail {
    return { code: this.code, message: this.message, ...(this.field && { field: this.field }) };
  }

  atRow(row: number): Refusal {
    return new Refusal(this.code, `Row ${row}: ${this.message}`, this.field, row);
  }
}

/** Returns a refusal instead of throwing it, so that one bad row doesn't stop the others. */
export function orRefusal<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    return onlyRefusal(error);
  }
}

export function onlyRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  throw error;
}

/** A value from the input, cut short enough to repeat in a message. */
export function quoted(value: unknown): string {
  const text = typeof value === 'object' && value !== null ? 'a list or object' : String(value);
  return visible(JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text));
}

/** With each control or invisible character spelt out, so that none reaches a terminal or a file. */
export const visible = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Cf}]/gu,
    (character) => `\\u${(character.codePointAt(0) ?? 0).toString(16).padStart(4, '0')}`,
  );
