/**
 * Before tsc: the regimes' imports, from their names. They are three lists so that the page loads only profiles, and a
 * quote no procedures.
 */

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { REGIME_NAMES } from '../engine/regimes/names.ts';

const LISTS = [
  { list: 'profiles', part: 'profile', isOptional: false },
  { list: 'rules', part: 'rules', isOptional: false },
  { list: 'procedures', part: 'procedures', isOptional: true },
];

const identifierOf = (name: string) => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

function entryOf(name: string): string {
  const identifier = identifierOf(name);
  return identifier === name ? name : `'${name}': ${identifier}`;
}

for (const { list, part, isOptional } of LISTS) {
  const names = REGIME_NAMES.filter((name) => !isOptional || existsSync(`engine/regimes/${name}/${part}.ts`));
  const source = [
    '// Made by scripts/list-regimes.ts from ../names.ts. Do not edit.',
    '',
    ...names.toSorted().map((name) => `import { ${part} as ${identifierOf(name)} } from '../${name}/${part}.ts';`),
    '',
    `export const ${list.toUpperCase()} = {`,
    ...names.map((name) => `  ${entryOf(name)},`),
    '};',
    '',
  ].join('\n');
  const path = `engine/regimes/generated/${list}.ts`;
  if (!existsSync(path) || readFileSync(path, 'utf8') !== source) writeFileSync(path, source);
}
