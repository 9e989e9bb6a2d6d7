import type { CheckResult } from '../../engine/check/schemas.ts';
import { SAY } from './messages.ts';
import { inSpanish, readerOf } from './spanish.ts';

export const UNREACHABLE = inSpanish(SAY.unreachable());

/** The service understood the request, and refused it, in Spanish. */
export class Refused extends Error {
  readonly problem: { detail?: string; field?: string };

  constructor(problem: Refused['problem']) {
    super(problem.detail ?? inSpanish(SAY.refused()));
    this.problem = problem;
  }
}

export async function askCheck(request: { regime?: string | undefined; settled?: string[] }): Promise<CheckResult> {
  const headers = { 'content-type': 'application/json', 'accept-language': readerOf(request) };
  const response = await fetch('v1/checks', { method: 'POST', headers, body: JSON.stringify(request) });
  if (response.status === 429 || response.status >= 500) throw new Error(UNREACHABLE);
  if (!response.ok) throw new Refused(await response.json());
  return response.json();
}
