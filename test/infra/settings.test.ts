import { expect, test } from 'vitest';
import { routeList } from '../../functions/api/routes.ts';
import { flatten, synthesise } from './synthesised.ts';

const distributors = [{ name: 'coop', timeZone: 'America/Panama' }];
const domain = { name: 'facturas.example.org', certificateArn: 'arn:aws:acm:us-east-1:123456789012:certificate/1' };
const plain = await synthesise({ distributors, domain });
const full = await synthesise({
  distributors,
  domain,
  stackName: 'Staging',
  cloudFront: { requestsPerCaller: 100 },
  allowedOrigins: ['https://example.org'],
  costlyRoutes: false,
  publicConcurrency: 3,
  warmThroughput: { writeUnitsPerSecond: 8000 },
});

test('public functions have a ceiling, and the back office has the rest', () => {
  const reserved = (stack, name) => stack.lambda(name).ReservedConcurrentExecutions;
  for (const { lambda, isPublic } of routeList) expect(reserved(plain, lambda), lambda).toBe(isPublic ? 10 : undefined);
  expect(reserved(full, 'check')).toBe(3);
});

test('the costly routes can be left out', () => {
  expect(full.lambda('advice')).toBeUndefined();
  expect(JSON.stringify(full.resources)).not.toMatch(/v1\/(intervals|comparisons)/);
});

test("a domain is the API's, or CloudFront's with a limit for each caller", () => {
  expect([plain.ofType('ApiGatewayV2::DomainName').length, plain.ofType('CloudFront::Distribution').length]).toEqual([
    1, 0,
  ]);
  const [{ DistributionConfig }] = full.ofType('CloudFront::Distribution');
  const [acl] = full.ofType('WAFv2::WebACL');
  expect([DistributionConfig.Aliases, flatten(DistributionConfig.WebACLId)]).toEqual([[domain.name], `<${acl.id}>`]);
  expect(acl.Rules[0].Statement.RateBasedStatement).toEqual({ AggregateKeyType: 'IP', Limit: 100 });
  const secretOf = (name) => full.lambda(name).Environment.Variables.TARIFARIO_EDGE_SECRET;
  expect([secretOf('check'), secretOf('bills')]).toEqual([
    DistributionConfig.Origins[0].OriginCustomHeaders[0].HeaderValue,
    undefined,
  ]);
});

test('only allowed origins may call or frame the check', async () => {
  expect(plain.ofType('ApiGatewayV2::Api')[0].CorsConfiguration).toBeUndefined();
  expect(full.ofType('ApiGatewayV2::Api')[0].CorsConfiguration.AllowOrigins).toEqual(['https://example.org']);
  const site = await full.load('site');
  const { headers } = await site(
    { routeKey: 'GET /', headers: { 'x-tarifario-edge': process.env.TARIFARIO_EDGE_SECRET } },
    {},
  );
  expect(headers['content-security-policy']).toMatch(/frame-ancestors https:\/\/example.org$/);
  expect(Object.keys(headers).join()).not.toMatch(/x-frame/i);
  await expect(synthesise({ distributors, allowedOrigins: ['*'] })).rejects.toThrow(/allowedOrigins/);
});

test('warm throughput reaches the ledger and its index, and a stack takes its name', () => {
  const warm = { WarmThroughput: { WriteUnitsPerSecond: 8000 } };
  expect(full.ofType('DynamoDB::Table')[1]).toMatchObject({ ...warm, GlobalSecondaryIndexes: [warm] });
  expect(full.read('manifest.json').artifacts.Tarifario.properties.stackName).toBe('Staging');
});

test('reading, billing and publishing are separate, and cover every route', () => {
  const allowedBy = (duty) => {
    const { PolicyDocument } = plain.ofType('IAM::ManagedPolicy').find(({ Description }) => Description.endsWith(duty));
    const patterns = PolicyDocument.Statement.flatMap(({ Resource }) => Resource).map(
      (arn) => new RegExp(`^${flatten(arn).split('$default/')[1].replaceAll('*', '.*')}$`),
    );
    return routeList.filter(({ method, path }) =>
      patterns.some((pattern) => pattern.test(method + path.replace('{distributor}', 'coop'))),
    );
  };
  const posted = (duty) => allowedBy(duty).filter(({ method }) => method === 'POST');
  expect(posted('read').map(({ lambda }) => lambda)).toEqual(['documents']);
  expect(allowedBy('publish')).toEqual(routeList.filter(({ lambda }) => lambda === 'publish'));
  expect(posted('bill')).toEqual(posted('coop').filter(({ lambda }) => lambda !== 'publish'));
});

test('a month that never ran, a stopped job and a lost event each raise an alarm', () => {
  const alarms = plain.ofType('CloudWatch::Alarm');
  const on = (metric) => alarms.filter(({ MetricName }) => MetricName === metric);
  const coop = expect.arrayContaining([{ Name: 'distributor', Value: 'coop' }]);
  expect(on('MonthsUnreconciled')).toMatchObject([{ TreatMissingData: 'breaching', Dimensions: coop }]);
  expect(
    ['ExecutionsAborted', 'JobsFailed', 'ApproximateNumberOfMessagesVisible'].map((metric) => on(metric).length),
  ).toEqual([2, 1, 1]);
  expect([plain.ofType('CloudWatch::Dashboard').length, plain.ofType('Events::Rule').length]).toEqual([1, 1]);
  expect(plain.lambda('monthly').DeadLetterConfig).toBeDefined();
});

test("a reconciliation's uploads expire", () => {
  expect(plain.ofType('S3::Bucket')[0].LifecycleConfiguration.Rules).toContainEqual(
    expect.objectContaining({ Prefix: 'uploads/', ExpirationInDays: 90 }),
  );
});
