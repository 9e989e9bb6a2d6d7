import { STATUS_CODES } from 'node:http';
import type { Reader } from '../../engine/message.ts';
import type { Refusal, RefusalCode } from '../../engine/refusal.ts';

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  /** Sent as JSON, unless it is text or bytes. */
  body: object | string | Uint8Array;
}

const STATUSES: Partial<Record<RefusalCode, number>> = {
  unauthorized: 401,
  'not-found': 404,
  'method-not-allowed': 405,
  'already-billed': 409,
  'bill-cancelled': 409,
  'payment-conflict': 409,
  'opening-balance-conflict': 409,
  'job-cancelled': 409,
  'job-running': 409,
  forbidden: 403,
  'impossible-reading': 422,
  'no-history': 422,
  'reserve-changed': 409,
  'too-large': 413,
  'unknown-distributor': 422,
  'unknown-category': 422,
  'no-tariff': 422,
  'missing-price': 422,
  'illustrative-tariff': 422,
  'incomplete-tariff': 422,
};

/** RFC 9457. */
export function problem(status: number, code: string, detail: string, more?: object): Reply {
  return {
    status,
    headers: { 'content-type': 'application/problem+json' },
    body: { type: 'about:blank', title: STATUS_CODES[status], status, code, detail, ...more },
  };
}

export function refusalProblem(refusal: Refusal, status = STATUSES[refusal.code] ?? 400, reader?: Reader): Reply {
  const { code, message, field } = refusal.detailFor(reader);
  return problem(status, code, message, { field, row: refusal.row });
}
