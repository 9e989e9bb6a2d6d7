import { Logger } from '@aws-lambda-powertools/logger';
import middy from '@middy/core';
import httpHeaderNormalizer from '@middy/http-header-normalizer';
import httpSecurityHeaders from '@middy/http-security-headers';
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2, Context } from 'aws-lambda';
import { Refusal } from '../../engine/refusal.ts';
import { localeOf } from '../spanish/say.ts';
import { problem, type Reply, refusalProblem } from './problem.ts';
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

/** Logs name the route, never the path, the query or the body: those hold personal data. */
export function httpHandler(endpoints: Partial<Record<RouteKey, Endpoint>>, logger = new Logger()): HttpHandler {
  async function answer(event: APIGatewayProxyEventV2): Promise<APIGatewayProxyStructuredResultV2> {
    const about = { route: event.routeKey, requestId: event.requestContext?.requestId };
    let reply: Reply;
    let code: string | undefined;
    try {
      const endpoint = endpoints[event.routeKey as RouteKey];
      if (!endpoint) throw new Refusal('not-found', 'There is no such route.');
      reply = await endpoint(new ApiRequest(event));
    } catch (error) {
      if (error instanceof Refusal)
        [reply, code] = [refusalProblem(error, undefined, localeOf(event.headers?.['accept-language'])), error.code];
      else {
        logger.error('fault', { ...about, ...faultOf(error) });
        reply = isStoreFault(error)
          ? problem(503, 'store-unavailable', 'The store could not be used. It is safe to send the request again.')
          : problem(500, 'internal-error', 'The request failed on our side. It is safe to send it again.');
      }
    }
    logger.info('request', { ...about, status: reply.status ?? 200, code });
    return resultOf(reply);
  }
  // The page sets its own content policy.
  const security = httpSecurityHeaders({
    contentSecurityPolicy: false,
    reportingEndpoints: false,
    poweredBy: false,
  } as object);
  return middy(answer, { timeoutEarlyInMillis: 0 }).use(httpHeaderNormalizer()).use(security);
}
