import type { ErrorOptions, Option } from 'commander';
import { Command, InvalidArgumentError } from 'commander';
import type { Message } from '../../engine/message.ts';
import { Failure } from './failure.ts';
import { spoken } from './output.ts';
import { USAGE } from './usage-messages.ts';

/** A command whose usage errors are in the reader's language. A flag's parser refuses a value with a `Failure`. */
export class SpokenCommand extends Command {
  override createCommand(name?: string): Command {
    return new SpokenCommand(name);
  }

  override addOption(option: Option): this {
    const { parseArg, flags, argChoices = [] } = option;
    if (parseArg)
      option.argParser((value, previous) => {
        try {
          return parseArg(value, previous);
        } catch (error) {
          if (!(error instanceof Failure || error instanceof InvalidArgumentError)) throw error;
          const cause = error instanceof Failure ? error.words : USAGE.allowed({ values: argChoices.join(', ') });
          // Under its own code for this, commander would report the error a second time.
          return super.error(spoken(USAGE.invalidValue({ flags, value, cause })), {
            code: 'tarifario.invalidValue',
          });
        }
      });
    return super.addOption(option);
  }

  override error(libraryText: string, options?: ErrorOptions): never {
    return super.error(spoken(this.#usageError(libraryText, options?.code)), options);
  }

  /** The code says what went wrong. Commander gives the names only within its text, in quotes. */
  #usageError(libraryText: string, code: string | undefined): Message {
    const [, flags = '', , other = ''] = libraryText.split("'");
    const end = libraryText.lastIndexOf("'");
    const name = libraryText.slice(libraryText.indexOf("'") + 1, end);
    const similar = libraryText.slice(end).match(/[\w-]+(?=[,?])/g);
    const hint = similar ? USAGE.didYouMean({ names: similar }) : undefined;
    switch (code) {
      case 'commander.missingArgument':
        return USAGE.missingArgument({ name });
      case 'commander.optionMissingArgument':
        return USAGE.missingValue({ flags });
      case 'commander.missingMandatoryOptionValue':
        return USAGE.missingOption({ flags });
      case 'commander.conflictingOption':
        return USAGE.conflict({ flags, other });
      case 'commander.unknownOption':
        return USAGE.unknownOption({ name, hint });
      case 'commander.unknownCommand':
        return USAGE.unknownCommand({ name, hint });
      case 'commander.excessArguments':
        return USAGE.tooManyArguments({
          name: this.name(),
          expected: this.registeredArguments.length,
          given: this.args.length,
        });
      default:
        return USAGE.otherError({ libraryText });
    }
  }
}
