import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { deployedJobHost } from '../../../functions/jobs/step-functions.ts';
import { S3Objects } from '../../../functions/store/objects/s3.ts';
import { scratchFile } from '../../support/processes.ts';

let answer = () => {};
const server = createServer(async (request, response) => answer(request, response, await buffer(request)));
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close().closeAllConnections());
const endpoint = `http://127.0.0.1:${server.address().port}`;
Object.assign(process.env, {
  AWS_ENDPOINT_URL_S3: endpoint,
  AWS_ENDPOINT_URL_SFN: endpoint,
  TARIFARIO_BUCKET: 'files',
  TARIFARIO_RUN_MACHINE: 'machine',
});
const CONTENT = Buffer.from('0123456789'.repeat(30_000));

test('a file is sent again after a fault, with its type', async () => {
  const seen = [];
  answer = ({ headers }, response, body) =>
    response.writeHead(seen.push([headers['content-type'], body.length]) === 1 ? 503 : 200).end();
  await new S3Objects('files').putFile('bills.csv', scratchFile(CONTENT));
  expect(seen).toEqual(Array(2).fill(['text/csv; charset=utf-8', CONTENT.length]));
});

test('a download that breaks off goes on from its part', async () => {
  let gets = 0;
  answer = ({ method, headers }, response) => {
    if (method === 'HEAD') return response.writeHead(200, { 'content-length': CONTENT.length }).end();
    const [from, to] = headers.range.match(/\d+/g).map(Number);
    const part = CONTENT.subarray(from, to + 1);
    response.writeHead(206, { 'content-length': part.length });
    return ++gets === 2 ? response.write(part.subarray(0, 99), () => response.destroy()) : response.end(part);
  };
  expect([CONTENT.equals(await buffer(new S3Objects('files').source('readings').open())), gets]).toEqual([true, 3]);
});

test("an attempt always has one execution's name, and one that has ended is told", async () => {
  const names = [];
  answer = (_, response, body) => {
    const { name, executionArn } = JSON.parse(body);
    if (executionArn) return response.end('{"status":"ABORTED"}');
    return names.push(name) < 3
      ? response.end('{}')
      : response.writeHead(400).end('{"__type":"ExecutionAlreadyExists"}');
  };
  const launch = () => deployedJobHost().launch({ kind: 'runs', distributor: 'coop', id: '7', attempt: 2 });
  expect([await launch(), await launch(), await launch(), new Set(names).size]).toEqual([true, true, false, 1]);
});
