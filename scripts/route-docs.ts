/** `npm run docs` writes the API page's tables from the route table. A test holds them current. */

import { readFileSync, writeFileSync } from 'node:fs';
import { argv } from 'node:process';
import { routeList } from '../functions/api/routes.ts';

const BACK_OFFICE = '/v1/distributors/{distributor}';

function table(isPublic: boolean): string {
  const rows = routeList
    .filter((route) => route.isPublic === isPublic)
    .map(({ method, path, summary, query, statuses = [200] }) => {
      const options = Object.keys(query?.shape ?? {}).map((name) => `\`${name}\``);
      return `| \`${method} ${path.replace(BACK_OFFICE, '')}\` | ${summary} | ${statuses.join(', ')} | ${options.join(', ')} |`;
    });
  return ['| route | does | answers | query |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

export const withRouteTables = (page: string): string =>
  page.replace(
    /(<!-- (public|back-office) routes -->).*?(<!-- end -->)/gs,
    (_, start, which, end) => `${start}\n\n${table(which === 'public')}\n\n${end}`,
  );

if (argv[1]?.endsWith('route-docs.ts'))
  writeFileSync('docs/api.md', withRouteTables(readFileSync('docs/api.md', 'utf8')));
