import type { CheckResult } from '../../engine/check/schemas.ts';

export const UNREACHABLE = 'No pudimos conectar con el servicio. Inténtelo de nuevo en un momento.';

/** The service understood the request, and refused it. */
export class Refused extends Error {
  readonly problem: { code?: string; field?: string };

  constructor(problem: Refused['problem']) {
    super('No pudimos revisar la factura con estos datos. Compruébelos.');
    this.problem = problem;
  }
}

export async function askCheck(request: object): Promise<CheckResult> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch('v1/checks', { method: 'POST', headers, body: JSON.stringify(request) });
  if (response.status === 429 || response.status >= 500) throw new Error(UNREACHABLE);
  if (!response.ok) throw new Refused(await response.json());
  return response.json();
}
