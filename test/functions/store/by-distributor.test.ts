import { expect, test } from 'vitest';
import { withTemporaryFolder } from '../../../functions/files/temporary.ts';
import { openEmbedded } from '../../../functions/store/embedded.ts';
import { TariffStore } from '../../../functions/store/tariff-store.ts';
import { publishTables } from '../../../functions/tariffs/publish.ts';
import { tables } from '../../support/tables.ts';

const tableOf = (distributor, rate) => tables([{ charge: 'energy', rate }], { distributor });

test("a cold start reads only its distributor's tables, and misses none that an older release added", () =>
  withTemporaryFolder(async (folder) => {
    const dynamo = await openEmbedded(folder);
    const writer = new TariffStore(dynamo, 'tariffs');
    await publishTables(writer, [...tableOf('a', '1'), ...tableOf('b', '2'), ...tableOf('c', '3')]);
    let read = 0;
    const counting = {
      async send(command) {
        const reply = await dynamo.send(command);
        read += reply.Items.filter(({ body }) => body).length;
        return reply;
      },
    };
    const reader = new TariffStore(counting, 'tariffs');
    expect([(await reader.catalog('b')).distributors, read]).toEqual([['b'], 1]);
    await writer.add(tableOf('b', '5')[0], () => true);
    expect((await reader.catalog('b')).revisions.map(({ rows }) => rows[0].rate)).toEqual(['2', '5']);
    expect((await reader.catalog('nobody')).distributors).toEqual(['a', 'b', 'c']);
    await dynamo.close();
  }));
