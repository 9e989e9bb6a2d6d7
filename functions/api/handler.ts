import { Logger } from '@aws-lambda-powertools/logger';
import middy from '@middy/core';
import httpHeaderNormalizer from '@middy/http-header-normalizer';
import httpSecurityHeaders from '@middy/http-security-headers';
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2, Context } from 'aws-lambda';
import { LIMITS } from '../../engine/limits.ts';
import { type Reader, say } from '../../engine/message.ts';
import { Refusal } from '../../engine/refusal.ts';
import { EDGE_HEADER, SETTINGS } from '../store/schema.ts';
import { SAY } from './messages.ts';
import { problem, type Reply, refusalProblem } from './problem.ts';
import { readerOf } from './reader.ts';
import { ApiRequest } from './request.ts';
import type { LambdaName, RouteKey, RoutesOf } from './routes.ts';

type Endpoint = (request: ApiRequest) => Promise<Reply>;
export type Endpoints<Name extends LambdaName> = Record<RoutesOf<Name>, Endpoint>;
export type HttpHandler = (
  event: APIGatewayProxyEventV2,
  context: Context,
) => Promise<APIGatewayProxyStructuredResultV2>;

export function resultOf({ status = 200, headers, body }: Reply): APIGatewayProxyStructuredResultV2 {
  const isBinary = body instanceof Uint8Array;
  return {
    statusCode: status,
    headers: { 'content-type': 'application/json', 'cache-control': 'no-store', ...headers },
    body: isBinary ? Buffer.from(body).toString('base64') : typeof body === 'string' ? body : JSON.stringify(body),
    isBase64Encoded: isBinary,
  };
}

/** Lambda counts the result as JSON, in which a body's every quote is escaped. */
function withinLimit(result: APIGatewayProxyStructuredResultV2): APIGatewayProxyStructuredResultV2 {
  const { body = '' } = result;
  if (body.length * 6 < LIMITS.replyBytes || Buffer.byteLength(JSON.stringify(body)) <= LIMITS.replyBytes)
    return result;
  throw new Refusal('too-large', SAY.replyTooLarge());
}

function checkEdge({ headers }: APIGatewayProxyEventV2): void {
  const secret = process.env[SETTINGS.edgeSecret];
  if (secret && headers?.[EDGE_HEADER] !== secret) throw new Refusal('forbidden', SAY.usePublicAddress());
}

/** A message may quote the input, so only the kind of fault and where it arose are logged. */
export function faultOf(error: unknown) {
  const { name, code, stack = '' } = error as NodeJS.ErrnoException;
  return {
    fault: name,
    faultCode: code,
    at: stack
      .split('\n')
      .filter((line) => /^\s+at /.test(line))
      .slice(0, 6)
      .map((line) => line.trim()),
  };
}

const isStoreFault = (error: unknown) =>
  error instanceof Error && (error.name === 'StoreError' || '$metadata' in error || 'syscall' in error);

const faultProblem = (error: unknown, reader: Reader | undefined) =>
  isStoreFault(error)
    ? problem(503, 'store-unavailable', say(SAY.storeUnavailable(), reader))
    : problem(500, 'internal-error', say(SAY.fault(), reader));

/** Logs name the route, never the path, the query or the body: those hold personal data. */
export function httpHandler(endpoints: Partial<Record<RouteKey, Endpoint>>, logger = new Logger()): HttpHandler {
  async function answer(event: APIGatewayProxyEventV2): Promise<APIGatewayProxyStructuredResultV2> {
    const about = { route: event.routeKey, requestId: event.requestContext?.requestId };
    let result: APIGatewayProxyStructuredResultV2;
    let code: string | undefined;
    try {
      const endpoint = endpoints[event.routeKey as RouteKey];
      if (!endpoint) throw new Refusal('not-found', SAY.noSuchRoute());
      checkEdge(event);
      result = withinLimit(resultOf(await endpoint(new ApiRequest(event))));
    } catch (error) {
      const reader = readerOf(event.headers?.['accept-language']);
      if (error instanceof Refusal) code = error.code;
      else logger.error('fault', { ...about, ...faultOf(error) });
      result = resultOf(
        error instanceof Refusal ? refusalProblem(error, undefined, reader) : faultProblem(error, reader),
      );
    }
    logger.info('request', { ...about, status: result.statusCode, code });
    return result;
  }
  // The page sets its own content policy.
  const security = httpSecurityHeaders({
    contentSecurityPolicy: false,
    reportingEndpoints: false,
    poweredBy: false,
    // For the page's button that copies a letter. Reading the clipboard stays forbidden.
    permissionsPolicy: { 'clipboard-write': 'self' },
    ...(process.env[SETTINGS.allowedOrigins] && {
      frameOptions: false,
      crossOriginResourcePolicy: { policy: 'cross-origin' },
    }),
  } as object);
  return middy(answer, { timeoutEarlyInMillis: 0 }).use(httpHeaderNormalizer()).use(security);
}
