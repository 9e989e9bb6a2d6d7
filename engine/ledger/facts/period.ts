import type { Reading } from '../../reading/fields.ts';
import type { Refusal } from '../../refusal.ts';
import type { Fact } from './fact.ts';
import type { Meter } from './meter.ts';

/** What the meter is taken to have measured between two dates. The halves of a two-month reading share one. */
export interface Measure {
  /** The fact that speaks for it, with the opening read and the guess that it now has. */
  lead: Fact;
  facts: Fact[];
  reading: Reading;
  opening?: Meter | undefined;
  closing?: Meter | undefined;
  /** It ends on this one's first date. */
  previous?: Measure | undefined;
  /** The estimates that lead up to it, oldest first, and itself. They are settled together. */
  run: Measure[];
  /** An estimate that has its share of true use. */
  isSettled?: boolean;
  /** Why its facts can't all be true. It stops only what would change this measure. */
  refusal?: Refusal | undefined;
}

/** What one bill should be for. */
export interface Period {
  fact: Fact;
  reading: Reading;
  measure: Measure;
}
