import type { Command } from 'commander';
import { Option } from 'commander';
import { action } from './action.ts';
import {
  asDate,
  asMonth,
  DISTRIBUTOR,
  FILE,
  withConventions,
  withFormat,
  withLocale,
  withReadingFlags,
} from './options.ts';

const ACCOUNT = ['--account <text>', 'leading zeros count'] as const;
const accounts = () => import('./commands/accounts.ts');

/** The commands that read or add to the ledger. */
export function addLedgerCommands(program: Command): void {
  const command = (name: string, description: string, parent = program) =>
    withFormat(parent.command(name).description(description));
  const recording = (name: string, description: string) =>
    withReadingFlags(withConventions(command(name, description).argument('<file>', FILE)))
      .option('--allow-illustrative', 'accept invented or unconfirmed prices')
      .option('--allow-incomplete', 'accept a table that is known to lack a charge')
      .option('--dry-run', 'say all that it would do, and record nothing');

  recording('issue', 'price readings and record the bills; safe to run again')
    .option('--hold', 'leave unbilled a reading that has a warning, unless it is confirmed')
    .option('--due-date <YYYY-MM-DD>', "default: the table's dueDays from today", asDate)
    .option('--out <dir>', 'write bills.csv, refused.csv and review.csv there, instead of printing each bill as text')
    .action(action(() => import('./commands/issue.ts'), 'issue'));
  recording('correct', "record notes for corrected readings; an account's are applied together")
    .option('--revert', 'going back to an earlier correction is meant')
    .action(action(() => import('./commands/correct.ts'), 'correct'));
  command('cancel', 'credit all of a bill, or of every bill of a run, and free the days; safe to run again')
    .requiredOption(...DISTRIBUTOR)
    .option(...ACCOUNT)
    .option('--bill <number>', 'its number within the account')
    .addOption(new Option('--run <id>', 'every bill of this run; `issue` prints its id').conflicts(['account', 'bill']))
    .requiredOption('--reason <text>', 'kept for good, so no personal data')
    .option('--dry-run', 'say all that it would do, and record nothing')
    .action(action(() => import('./commands/cancel.ts'), 'cancel'));

  const register = program.command('accounts').description('the register of customers');
  const payments = program.command('payments').description('payments received');
  const importing = (description: string, parent: Command) =>
    withConventions(command('import', description, parent))
      .argument('<file>', FILE)
      .requiredOption(...DISTRIBUTOR);
  const onAccount = (name: string, description: string, parent?: Command) =>
    command(name, description, parent)
      .requiredOption(...DISTRIBUTOR)
      .requiredOption(...ACCOUNT);
  importing('add or change customers', register)
    .option('--dry-run', 'say all that it would do, and change nothing')
    .action(action(accounts, 'importAccounts'));
  onAccount('show', "a customer's data", register).action(action(accounts, 'show'));
  onAccount('erase', "erase a customer's data; the ledger stays", register).action(action(accounts, 'erase'));
  importing('record payments, each once by its reference', payments).action(action(accounts, 'importPaid'));
  onAccount('statement', "an account's bills, notes and payments, and its balance").action(
    action(accounts, 'statement'),
  );

  command('ledger', 'list bills and notes')
    .requiredOption(...DISTRIBUTOR)
    .option('--account <text>', 'only this account')
    .option('--month <YYYY-MM>', 'only periods that end in this month', asMonth)
    .action(action(() => import('./commands/ledger.ts'), 'ledger'));
  command('export', 'bills and notes for accounting, as CSV by issue date, with a column for each tax')
    .requiredOption(...DISTRIBUTOR)
    .option('--from <YYYY-MM-DD>', 'the first issue date', asDate)
    .option('--to <YYYY-MM-DD>', 'the last issue date', asDate)
    .option('--month <YYYY-MM>', "only the bills that this month's reconciliation counts, with their notes", asMonth)
    .action(action(() => import('./commands/export.ts'), 'exportBooks'));
  withLocale(program.command('pdf').description("print a bill or note, or all of a month's bills"))
    .requiredOption(...DISTRIBUTOR)
    .addOption(new Option('--account <text>', 'whose bill').conflicts('month'))
    .option('--month <YYYY-MM>', 'every bill of this month', asMonth)
    .requiredOption('--out <path>', 'a file, or - for standard output; with --month, a .pdf or a folder')
    .addOption(new Option('--id <number>', "which entry (default: the account's last bill)").conflicts('month'))
    .option('--details <file>', "JSON with what the ledger can't know: issuer, contacts, outages")
    .action(action(() => import('./commands/pdf.ts'), 'pdf'));
}
