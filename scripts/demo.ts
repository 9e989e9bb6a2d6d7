/** Checks a real bill and issues examples/readings.csv over HTTP, through the Lambdas' handlers, on a store that is then thrown away. */

async function checkRealBill({ url }: LocalHost): Promise<CheckResult> {
  const response = await fetch(`${url}/v1/checks`, {
    method: 'POST',
    body: await readFile(packageFile('examples', 'real-bill.json'), 'utf8'),
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

import { readFile } from 'node:fs/promises';
import type { CheckResult } from '../engine/check/schemas.ts';
import type { IssuedBill } from '../engine/ledger/entry.ts';
import { Refusal } from '../engine/refusal.ts';
import { entryText } from '../functions/documents/bill-text.ts';
import { checkText } from '../functions/documents/check-text.ts';
import { packageFile } from '../functions/files/package-file.ts';
import { readReadings } from '../functions/files/readings.ts';
import { fileSource } from '../functions/files/source.ts';
import { withTemporaryFolder } from '../functions/files/temporary.ts';
import { type LocalHost, startHost } from '../functions/local/host.ts';
import { openLocalStore } from '../functions/local/open.ts';

async function issue({ url, token }: LocalHost, reading: unknown): Promise<IssuedBill> {
  const { distributor } = reading as { distributor: string };
  const request = { method: 'POST', headers: { authorization: `Bearer ${token}` }, body: JSON.stringify(reading) };
  const response = await fetch(`${url}/v1/distributors/${distributor}/bills`, request);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

await withTemporaryFolder(async (folder) => {
  const store = await openLocalStore(folder);
  const host = await startHost(store, folder, 0);
  try {
    for await (const rows of readReadings(fileSource(packageFile('examples', 'readings.csv')))) {
      for (const { row, value } of rows) {
        if (value instanceof Refusal) throw value.atRow(row);
        process.stdout.write(entryText(await issue(host, value)));
      }
    }
    process.stdout.write(
      `Una factura real, revisada con los precios publicados\n${checkText(await checkRealBill(host), 1)}`,
    );
  } finally {
    await host.close();
    await store.close();
  }
});
