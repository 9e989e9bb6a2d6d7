import type { Command } from 'commander';
import { action } from './action.ts';
import { help } from './help.ts';
import { asDate, asDistributor, asMonth, asWholeNumber, withConventions, withFormat, withTariffs } from './options.ts';

const tables = () => import('./commands/tariff.ts');
const procedures = () => import('./commands/procedure.ts');

const merging = () => ['--merge', help('merge')] as const;

function choosingTable(command: Command): Command {
  return withFormat(command)
    .argument('[distributor]', help('anyDistributor'))
    .option('--distributor <name>', help('sameAsArgument'), asDistributor)
    .option('--date <YYYY-MM-DD>', help('tableOnDay'), asDate)
    .option('--month <YYYY-MM>', help('tableOfMonth'), asMonth)
    .option('--revision <number>', help('revision'), asWholeNumber);
}

export function addTariffCommands(program: Command): void {
  const tariff = program.command('tariff').description(help('tariff'));
  const command = (name: string, description: string) => tariff.command(name).description(description);

  withFormat(command('list', help('listTariffs')))
    .option('--distributor <name>', help('onlyDistributor'), asDistributor)
    .action(action(tables, 'list'));
  choosingTable(command('show', help('showTariff'))).action(action(tables, 'show'));
  withConventions(withFormat(command('import', help('importTariff'))))
    .argument('<sheet>', help('priceSheet'))
    .option(...merging())
    .action(action(tables, 'importSheet'));
  withFormat(command('read', help('readTariff')))
    .argument('<files...>', help('regulatorFiles'))
    .requiredOption('--distributor <name>', help('whosePrices'), asDistributor)
    .requiredOption('--valid-from <YYYY-MM-DD>', help('validFrom'), asDate)
    .requiredOption('--valid-to <YYYY-MM-DD>', help('validTo'), asDate)
    .action(action(() => import('./commands/tariff-read.ts'), 'read'));
  choosingTable(command('export', help('exportTariff'))).action(action(tables, 'exportSheet'));
  withConventions(withFormat(command('diff', help('diff'))))
    .argument('[sheets...]', help('diffSheets'))
    .option('--distributor <name>', help('diffDistributor'), asDistributor)
    .option('--from <YYYY-MM-DD>', help('diffFrom'), asDate)
    .option('--to <YYYY-MM-DD>', help('diffTo'), asDate)
    .option(...merging())
    .action(action(tables, 'diff'));

  const deriving = (name: string, description: string) =>
    withTariffs(withConventions(withFormat(command(name, description))))
      .argument('<inputs>', help('inputs'))
      .option('--sales <files...>', help('sales'));
  deriving('derive', help('derive'))
    .option('--explain [price]', help('explainPrice'))
    .action(action(procedures, 'derive'));
  deriving('audit', help('audit')).argument('[sheet]', help('publishedSheet')).action(action(procedures, 'audit'));
  command('index', help('index'))
    .argument('<inputs>', help('indexInputs'))
    .argument('<indices>', help('indices'))
    .option('--explain', help('explain'))
    .action(action(procedures, 'index'));
}
