import { Command, Option } from 'commander';
import { REGIME_NAMES } from '../../engine/tariff/table.ts';
import { packageVersion } from '../files/package-file.ts';
import { action } from './action.ts';
import { addLedgerCommands } from './ledger-program.ts';
import {
  asDate,
  asMonth,
  asWholeNumber,
  DISTRIBUTOR,
  FILE,
  withConventions,
  withFormat,
  withReadingFlags,
  withTariffs,
} from './options.ts';
import { addTariffCommands } from './tariff-program.ts';

export function buildProgram(): Command {
  const program = new Command('tarifario')
    .description('Electricity billing and bill checking for Argentina and Panama')
    .version(packageVersion())
    .option('--data <dir>', 'the local store (default: TARIFARIO_DATA, or .tarifario)')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', '\nExit 0: done. 1: rows were refused, or something was found. 2: nothing could be done.')
    .exitOverride();
  const command = (name: string, description: string) => program.command(name).description(description);
  const onReadings = (name: string, description: string) =>
    withReadingFlags(withConventions(withFormat(command(name, description).argument('<file>', FILE))));

  withTariffs(onReadings('bill', 'price readings; stores nothing')).action(
    action(() => import('./commands/bill.ts'), 'bill'),
  );
  const onBills = (name: string, description: string, files: string) =>
    withReadingFlags(withConventions(withFormat(command(name, description).argument('<files...>', files))));
  onBills('read', "turn bills' PDFs into check requests", 'PDFs, text copied from them, or folders').action(
    action(() => import('./commands/read.ts'), 'read'),
  );
  withTariffs(onBills('check', 'check bills, and name the mistake', `PDFs, their text or folders; or ${FILE}`))
    .addOption(new Option('--regime <name>', 'for a distributor that has no tables').choices(REGIME_NAMES))
    .action(action(() => import('./commands/check.ts'), 'check'));
  addLedgerCommands(program);

  const reconcile = withConventions(
    withFormat(command('reconcile', 'compare what was billed in a month with what is owed')),
  )
    .requiredOption(...DISTRIBUTOR)
    .requiredOption('--month <YYYY-MM>', 'the month of the last billed day', asMonth)
    .option('--readings <file>', 'also find readings that have no bill')
    .option('--against <file>', "also check another system's bills")
    .option('--apply', 'record the credit and debit notes')
    .option('--out <dir>', "where the reports go (default: under the store's reports folder)");
  withReadingFlags(reconcile, ['distributor', 'month', 'account']).action(
    action(() => import('./commands/reconcile.ts'), 'reconcile'),
  );
  withTariffs(
    onReadings('intervals', 'turn 5- to 60-minute data into readings, one a line; needs --distributor and --category'),
  )
    .option('--dates <dates>', 'reading dates, separated by commas (default: calendar months)', (dates) =>
      dates.split(',').map(asDate),
    )
    .addOption(
      new Option('--stamp <side>', "which end of an interval its time marks, if the file doesn't show").choices([
        'start',
        'end',
      ]),
    )
    .addOption(new Option('--unit <unit>', 'what the values are, if no heading says').choices(['kwh', 'kw']))
    .option('--cumulative', "the values are a register's reads")
    .option('--no-cumulative', 'each value is one interval, although they only rise')
    .addOption(
      new Option('--fill-gaps [minutes]', 'estimate gaps up to this long').preset('120').argParser(asWholeNumber),
    )
    .option('--start <time>', 'when the first value starts, in a file with no times')
    .option('--step <minutes>', "an interval's length, in a file with no times", asWholeNumber)
    .action(action(() => import('./commands/intervals.ts'), 'intervals'));
  withTariffs(onReadings('compare', "price a customer's history under each tariff and contract open to them")).action(
    action(() => import('./commands/compare.ts'), 'compare'),
  );
  addTariffCommands(program);
  command('serve', 'host the API and the page on 127.0.0.1')
    .option('--port <number>', '0 takes any free port', asWholeNumber, 3000)
    .action(action(() => import('./commands/serve.ts'), 'serve'));
  return program;
}
