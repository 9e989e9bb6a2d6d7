import type { IssueOptions } from '../billing/submission.ts';
import type { ReadOptions } from '../files/read-options.ts';
import type { Requested } from './job.ts';

export interface RunRequest
  extends Omit<IssueOptions, 'customers' | 'origin' | 'similarAccount'>,
    Pick<ReadOptions, 'decimalMark' | 'dateOrder' | 'defaults' | 'layout'>,
    Requested {
  /** Also print the bills. */
  print?: boolean | undefined;
}
