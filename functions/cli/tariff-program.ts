import type { Command } from 'commander';
import { action } from './action.ts';
import { asDate, asDistributor, asMonth, asWholeNumber, withConventions, withFormat, withTariffs } from './options.ts';

const tables = () => import('./commands/tariff.ts');
const procedures = () => import('./commands/procedure.ts');

const MERGE = ['--merge', "keep the categories in force that the sheet doesn't name"] as const;

function choosingTable(command: Command): Command {
  return withFormat(command)
    .argument('[distributor]', 'such as edenor')
    .option('--distributor <name>', 'the same as the argument', asDistributor)
    .option('--date <YYYY-MM-DD>', 'the table in force on this day', asDate)
    .option('--month <YYYY-MM>', 'the table in force on its first day', asMonth)
    .option('--revision <number>', 'an earlier revision of that table', asWholeNumber);
}

export function addTariffCommands(program: Command): void {
  const tariff = program.command('tariff').description('look at, load and derive tariff tables');
  const command = (name: string, description: string) => tariff.command(name).description(description);

  withFormat(command('list', 'what is covered, and where the gaps are'))
    .option('--distributor <name>', 'only this one', asDistributor)
    .action(action(tables, 'list'));
  choosingTable(command('show', "one table's prices")).action(action(tables, 'show'));
  withConventions(withFormat(command('import', 'publish a price sheet, and show what it changes')))
    .argument('<sheet>', 'CSV or xlsx, one price a row; - is standard input')
    .option(...MERGE)
    .action(action(tables, 'importSheet'));
  withFormat(command('read', "a regulator's own files as a price sheet, with --format csv; stores nothing"))
    .argument('<files...>', "OCEBA's PDF annexes, or ENRE's xlsx workbooks")
    .requiredOption('--distributor <name>', 'whose prices they are', asDistributor)
    .requiredOption('--valid-from <YYYY-MM-DD>', 'their first day', asDate)
    .requiredOption('--valid-to <YYYY-MM-DD>', 'their last day', asDate)
    .action(action(() => import('./commands/tariff-read.ts'), 'read'));
  choosingTable(command('export', 'tables as a price sheet, with --format csv')).action(action(tables, 'exportSheet'));
  withConventions(withFormat(command('diff', 'what a sheet would change, or how two sheets or two days differ')))
    .argument('[sheets...]', 'one, to compare with the store, or two')
    .option('--distributor <name>', 'with --from and --to', asDistributor)
    .option('--from <YYYY-MM-DD>', 'a day of the earlier table', asDate)
    .option('--to <YYYY-MM-DD>', 'a day of the later table', asDate)
    .option(...MERGE)
    .action(action(tables, 'diff'));

  const deriving = (name: string, description: string) =>
    withTariffs(withConventions(withFormat(command(name, description))))
      .argument('<inputs>', "JSON, under the regulation's own symbols")
      .option('--sales <files...>', "Panama's update: reconciliations' sales.csv, as the actual sales");
  deriving('derive', "a table, by its regulator's procedure")
    .option(
      '--explain [price]',
      'show formulas with their values: of every price, or in full for one such as "T1-R R5"',
    )
    .action(action(procedures, 'derive'));
  deriving('audit', 'compare a published table with the derived one')
    .argument('[sheet]', "the published table (default: the store's for those dates)")
    .action(action(procedures, 'audit'));
  command('index', "apply ENRE's or Jujuy's price indices, and print the next inputs")
    .argument('<inputs>', 'JSON, as `derive` takes it')
    .argument('<indices>', 'JSON with the next period and its indices')
    .option('--explain', 'show the formulas with their values')
    .action(action(procedures, 'index'));
}
