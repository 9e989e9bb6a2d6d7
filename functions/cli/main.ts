#!/usr/bin/env node
import { writeSync } from 'node:fs';
import { CommanderError } from 'commander';
import { failureMessage } from './failure.ts';
import { readerIn } from './locale.ts';
import { EXIT, spoken } from './output.ts';
import { buildProgram } from './program.ts';

function fail(error: unknown): never {
  try {
    writeSync(2, `tarifario: ${spoken(failureMessage(error))}\n`);
  } finally {
    process.exit(EXIT.failed);
  }
}

// A failed write rejects its own promise, and a lost summary is no reason to stop billing.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
// The embedded store throws disk errors from its own callbacks.
process.on('uncaughtException', fail);

try {
  await buildProgram(readerIn(process.argv.slice(2))).parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) fail(error);
  process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.failed;
}
