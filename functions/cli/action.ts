import type { Command } from 'commander';

/** A command's code is loaded only when it runs. It gets the arguments, and then the options with the global ones. */
export function action<Module>(load: () => Promise<Module>, name: keyof Module) {
  return async (...given: unknown[]): Promise<void> => {
    const command = given.at(-1) as Command;

    const run = (await load())[name] as (...parameters: unknown[]) => Promise<void>;
    await run(...command.processedArgs, command.optsWithGlobals());
  };
}
