/** The synthesised bundles and definitions, against dynalite, fauxqs and a stand-in for StartExecution. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { CreateBucketCommand, GetObjectCommand, S3Client } from '@aws-sdk/client-s3';
import validate from 'asl-validator';
import { buildApp } from 'fauxqs';
import { afterAll, expect, test, vi } from 'vitest';
import { execute } from '../infra/interpreter.ts';
import { flatten, synthesise } from '../infra/synthesised.ts';
import { allEntries, memoryStore } from '../support/local.ts';

const stack = await synthesise();
const store = await memoryStore({ seed: false });
const fakeS3 = buildApp({ logger: false });
const started = [];
const fakeStates = createServer(async (request, response) => {
  started.push(await json(request));
  response.end('{}');
});
await once(fakeStates.listen(0, '127.0.0.1'), 'listening');
Object.assign(process.env, store.env, {
  AWS_ENDPOINT_URL_S3: await fakeS3.listen({ host: '127.0.0.1', port: 0 }),
  AWS_ENDPOINT_URL_SFN: `http://127.0.0.1:${fakeStates.address().port}`,
});
const s3 = new S3Client();
await s3.send(new CreateBucketCommand({ Bucket: 'files' }));
afterAll(async () => {
  fakeStates.close().closeAllConnections();
  fakeS3.server.closeAllConnections();
  await fakeS3.close();
});

function names(id) {
  const stored = /^BillingStorage(Tariffs|Ledger|Files)/.exec(id)?.[1].toLowerCase();
  return stored ?? (id === 'AWS::Partition' ? 'aws' : `arn:aws:lambda:us-east-1:123456789012:function:${id}`);
}

const machines = stack
  .ofType('StepFunctions::StateMachine')
  .map(({ id, DefinitionString }) => ({ arn: names(id), definition: JSON.parse(flatten(DefinitionString, names)) }));

async function call(name, routeKey, { body, ...pathParameters } = {}) {
  const event = {
    routeKey,
    headers: {},
    pathParameters: { distributor: 'edenor', ...pathParameters },
    body: JSON.stringify(body),
    requestContext: {},
  };
  const reply = await (await stack.load(name, names))(event, {});
  return { ...reply, json: () => JSON.parse(reply.body) };
}

/** Runs the execution that was last started, and returns the steps that it called. */
async function runExecution(fault = () => {}) {
  const { stateMachineArn, input } = started.pop();
  const { definition } = machines.find(({ arn }) => arn === stateMachineArn);
  const { Description } = stack
    .ofType('Lambda::Function')
    .find(({ id }) => names(id) === definition.States.plan.Resource);
  const handler = await stack.load(Description.split(' ')[1], names);
  const steps = [];
  await execute(definition, JSON.parse(input), {
    invoke: (payload) => steps.push(payload.step) && (fault(payload) ?? handler(payload)),
    readJson: async (location) =>
      JSON.parse(await (await s3.send(new GetObjectCommand(location))).Body.transformToString()),
  });
  return steps;
}

const BACK_OFFICE = '/v1/distributors/{distributor}';
const READING = { distributor: 'edenor', category: 'T1-R', month: '2018-02', kwh: 150 };
await (await stack.load('seed', names))();

test('both state machines are valid, with bounded concurrency and no tolerated failure', () => {
  expect(machines).toHaveLength(2);
  for (const { definition } of machines) {
    const { isValid, errorsText } = validate(definition);
    expect(isValid, errorsText()).toBe(true);
    expect(definition.States.chunks).toMatchObject({
      MaxConcurrency: 8,
      ItemProcessor: { ProcessorConfig: { Mode: 'DISTRIBUTED' } },
    });
    expect(JSON.stringify(definition)).not.toMatch(/Tolerated/);
  }
});

test('the bundles quote from the seeded tables, issue, print and serve the page', async () => {
  expect((await call('quote', 'POST /v1/quotes', { body: READING })).json().total).toBe('251.93');
  expect(
    (await call('check', 'POST /v1/checks', { body: { reading: READING, billed: { subtotal: 251.93 } } })).json()
      .verdict,
  ).toBe('correct');
  expect((await call('tariffs', 'GET /v1/tariffs')).json().distributors).toHaveLength(13);
  expect((await call('advice', 'POST /v1/comparisons', { body: { readings: [READING] } })).json().current.total).toBe(
    '251.93',
  );
  expect((await call('publish', `GET ${BACK_OFFICE}/tariffs`)).json().tables[0]).toMatchObject({
    revision: 1,
    shipped: true,
  });
  expect(
    (await call('bills', `POST ${BACK_OFFICE}/bills`, { body: { ...READING, account: 'single' } })).statusCode,
  ).toBe(201);
  const pdf = await call('documents', `POST ${BACK_OFFICE}/accounts/{account}/bills/{id}/document`, {
    account: 'single',
    id: '1',
    body: {},
  });
  expect(Buffer.from(pdf.body, 'base64').toString('latin1', 0, 4)).toBe('%PDF');
  expect((await call('site', 'GET /')).body).toContain('<html lang="es">');
  expect((await call('site', 'GET /openapi.json')).json().openapi).toBe('3.1.0');
});

test('a run goes from a presigned upload to its totals, and resumes after a failed chunk', async () => {
  const { id, uploads } = (await call('jobs', `POST ${BACK_OFFICE}/runs`)).json();
  const rows = Array.from({ length: 1200 }, (_, account) => `${account};T1-R;2018-03;${account === 7 ? 'x' : 150}`);
  await fetch(uploads.readings, { method: 'PUT', body: `cuenta;tarifa;mes;consumo\n${rows.join('\n')}` });
  const startRun = () => call('jobs', `POST ${BACK_OFFICE}/runs/{id}/start`, { id });
  const status = async () => (await call('jobs', `GET ${BACK_OFFICE}/runs/{id}`, { id })).json();

  await startRun();
  await expect(
    runExecution(({ chunk }) => (chunk === 1 ? Promise.reject(new RangeError()) : undefined)),
  ).rejects.toThrow('JobFailed: RangeError');
  expect(await status()).toMatchObject({ state: 'failed', progress: { chunks: 2 } });
  await vi.waitFor(async () => expect((await status()).progress.chunksDone).toBe(1), {
    timeout: 120_000,
    interval: 200,
  });

  await startRun();
  expect(await runExecution()).toEqual(['plan', 'work', 'work', 'finish']);
  const { summary, files } = await status();
  expect(summary).toMatchObject({
    rows: 1200,
    issued: 1199,
    alreadyIssued: 0,
    refused: 1,
    totals: { ARS: '302064.07' },
  });
  expect(await (await fetch(files['refused.csv'])).text()).toContain('9,7,invalid-input,kwh');
  expect((await allEntries(store.ledger, 'edenor')).get('0')).toHaveLength(1);
});

test("an unreadable file's reason is in the status and not the logs, and a mended one takes its place", async () => {
  const { id, uploads } = (await call('jobs', `POST ${BACK_OFFICE}/runs`)).json();
  const status = async () => (await call('jobs', `GET ${BACK_OFFICE}/runs/{id}`, { id })).json();
  async function upload(url, body) {
    await fetch(url, { method: 'PUT', body });
    await call('jobs', `POST ${BACK_OFFICE}/runs/{id}/start`, { id });
  }
  await upload(uploads.readings, 'kwh,consumo\n1,2');
  const plan = await stack.load('run-step', names);
  await expect(plan({ step: 'plan', ...JSON.parse(started.at(-1).input) })).rejects.toThrow(/^The input was refused/);
  await expect(runExecution()).rejects.toThrow('JobFailed: Refusal');
  const failed = await status();
  expect(failed.error.message).toMatch(/"consumo" both mean kwh/);

  await upload(failed.uploads.readings, 'cuenta,tarifa,mes,consumo\nmended,T1-R,2018-03,150');
  await runExecution();
  expect((await status()).summary.issued).toBe(1);
});

test('the bundles undo a run', async () => {
  const { id, uploads } = (await call('jobs', `POST ${BACK_OFFICE}/runs`)).json();
  await fetch(uploads.readings, { method: 'PUT', body: 'cuenta,tarifa,mes,consumo\nwrong,T1-R,2018-03,150' });
  await call('jobs', `POST ${BACK_OFFICE}/runs/{id}/start`, { id });
  const undo = () => call('jobs', `POST ${BACK_OFFICE}/runs/{id}/cancellation`, { id, body: { reason: 'Error' } });
  expect((await undo()).statusCode).toBe(409);
  await runExecution();
  const cancellation = { id: (await undo()).json().id };
  expect(await runExecution()).toEqual(['plan', 'work', 'finish']);
  expect((await call('jobs', `GET ${BACK_OFFICE}/cancellations/{id}`, cancellation)).json().summary).toMatchObject({
    cancelled: 1,
    totals: { ARS: '-251.93' },
  });
});

test("the schedule reconciles the month just ended in the distributor's zone, and feeds the alarm", async () => {
  await call('bills', `POST ${BACK_OFFICE}/bills`, { body: { ...READING, month: '2018-06', account: 'lapsed' } });
  const [{ Target }] = stack.ofType('Scheduler::Schedule');
  // It is still August in Buenos Aires.
  const event = JSON.parse(Target.Input.replace('<aws.scheduler.scheduled-time>', '2018-09-01T01:00:00Z'));
  const { id } = await (await stack.load('monthly', names))(event);
  const written = vi.spyOn(process.stdout, 'write');
  await runExecution();
  const { summary, files } = (await call('jobs', `GET ${BACK_OFFICE}/reconciliations/{id}`, { id })).json();
  expect(summary).toMatchObject({ month: '2018-07', applied: false, byKind: { 'missing-bill': { count: 1 } } });
  expect(await (await fetch(files['summary.html'])).text()).toContain('julio de 2018');

  const emitted = JSON.parse(
    written.mock.calls.map(([text]) => String(text)).find((text) => text.includes('ReconciliationFindings')),
  );
  const { Namespace, MetricName, Dimensions } = stack
    .ofType('CloudWatch::Alarm')
    .find(({ id }) => id.includes('Findings'));
  expect(emitted).toMatchObject({
    [MetricName]: 1,
    [Dimensions[0].Name]: Dimensions[0].Value,
    _aws: { CloudWatchMetrics: [{ Namespace, Dimensions: [[Dimensions[0].Name]] }] },
  });
});
