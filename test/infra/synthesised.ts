import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch, start } from '../support/processes.ts';
import { projectPath } from '../support/tables.ts';

/** Runs the CDK app itself, as the cdk command would. It exits with an error if cdk-nag finds anything. */
export async function synthesise(tarifario) {
  const folder = scratch();
  const { context } = JSON.parse(readFileSync(projectPath('cdk.json'), 'utf8'));
  const env = { CDK_OUTDIR: folder, CDK_CONTEXT_JSON: JSON.stringify({ ...context, ...(tarifario && { tarifario }) }) };
  const { code, stderr } = await start(process.execPath, [projectPath('dist/infra/app.js')], { env }).done;
  if (code !== 0) throw new Error(stderr);
  const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  const { Resources } = read('Tarifario.template.json');
  const ofType = (type) =>
    Object.entries(Resources)
      .filter(([, { Type }]) => Type === `AWS::${type}`)
      .map(([id, resource]) => ({ id, ...resource, ...resource.Properties }));
  const lambda = (name) => ofType('Lambda::Function').find(({ Description }) => Description === `Tarifario: ${name}`);

  /** A handler from its asset, with only the environment that the template gives it. `names` stand for its references. */
  async function load(name, names) {
    const { Code, Environment } = lambda(name);
    for (const key of Object.keys(process.env)) if (key.startsWith('TARIFARIO_')) delete process.env[key];
    for (const [key, value] of Object.entries(Environment.Variables)) process.env[key] = flatten(value, names);
    return (await import(pathToFileURL(join(folder, `asset.${Code.S3Key.replace('.zip', '')}`, 'index.mjs')).href))
      .handler;
  }
  return { ofType, lambda, load, resources: Resources, read, folder };
}

/** A template's value as text. */
export function flatten(value, names = (id) => `<${id}>`) {
  if (typeof value === 'string') return value;
  if (value['Fn::Join']) return value['Fn::Join'][1].map((part) => flatten(part, names)).join(value['Fn::Join'][0]);
  return names(value.Ref ?? value['Fn::GetAtt']?.[0] ?? JSON.stringify(value));
}
