import type { Command } from 'commander';
import { speaking } from './output.ts';

/** A command's code is loaded only when it runs. It gets the arguments, and then the options with the global ones. */
export function action<Module>(load: () => Promise<Module>, name: keyof Module) {
  return async (...given: unknown[]): Promise<void> => {
    const command = given.at(-1) as Command;
    speaking.locale = command.opts().locale;
    const run = (await load())[name] as (...parameters: unknown[]) => Promise<void>;
    await run(...command.processedArgs, command.optsWithGlobals());
  };
}
