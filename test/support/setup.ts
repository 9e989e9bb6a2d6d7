import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { toClose } from './clean-up.ts';

afterAll(async () => {
  for (const close of toClose.splice(0).reverse()) await close();
});

fc.configureGlobal({ seed: 20180201, numRuns: 200 });

for (const name of Object.keys(process.env)) if (/^(TARIFARIO|AWS)_/.test(name)) delete process.env[name];
Object.assign(process.env, {
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_ACCESS_KEY_ID: 'dummy',
  AWS_SECRET_ACCESS_KEY: 'dummy',
  AWS_REGION: 'us-east-1',
  // Nothing listens here: a client that a test forgot to point somewhere fails on loopback.
  AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
  // The commands that tests start share their compiled code.
  NODE_COMPILE_CACHE: fileURLToPath(new URL('../../node_modules/.cache/compiled', import.meta.url)),
  POWERTOOLS_LOG_LEVEL: 'SILENT',
});
