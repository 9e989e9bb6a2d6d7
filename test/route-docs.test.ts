import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { routeList } from '../functions/api/routes.ts';
import { withRouteTables } from '../scripts/route-docs.ts';
import { projectPath } from './support/tables.ts';

test("the API's page lists every route as the route table has it. If not, `npm run docs` mends it", () => {
  const page = readFileSync(projectPath('docs/api.md'), 'utf8');
  const unpadded = (text) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---');
  expect(unpadded(page)).toBe(unpadded(withRouteTables(page)));
  expect(page.match(/^\| `(GET|POST) /gm)).toHaveLength(routeList.length);
});
