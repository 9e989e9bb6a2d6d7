import { groupBy } from '../../../engine/collections.ts';
import { money, sum } from '../../../engine/decimal.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { Refusal, visible } from '../../../engine/refusal.ts';
import { accountName, parse } from '../../../engine/schema.ts';
import { dateText, moneyText, numberText, rangeText } from '../../../engine/spanish.ts';
import type { TariffTable } from '../../../engine/tariff/table.ts';
import type { Imported } from '../../accounts/imports.ts';
import { importCustomers, importPayments } from '../../accounts/imports.ts';
import { requireRegister } from '../../accounts/register.ts';
import { statementFor } from '../../accounts/statement.ts';
import { terminalTable } from '../../documents/terminal-table.ts';
import { KIND_LABELS } from '../../documents/wording.ts';
import { allRows, readCustomers, readPayments } from '../../files/accounts.ts';
import { csvText } from '../../files/csv-output.ts';
import type { AccountKey } from '../../store/entry-item.ts';
import { operator, withInput, withStore } from '../context.ts';
import type { CommonOptions } from '../options.ts';
import { readOptions } from '../options.ts';
import { counted, EXIT, jsonLine, print, tell } from '../output.ts';
import { Results } from '../results.ts';

type Options = CommonOptions & { distributor: string };
type AccountOptions = Options & { account: string };

const keyOf = ({ distributor, account }: AccountOptions): AccountKey => ({
  distributor,
  account: parse(accountName, account),
});

const STATUS_LABELS = {
  added: 'nuevas',
  changed: 'cambiadas',
  unchanged: 'sin cambios',
  recorded: 'registradas',
  'already-recorded': 'ya registradas',
  refused: 'rechazadas',
};

async function importFile(
  file: string,
  options: Options,
  read: typeof readPayments,
  record: typeof importPayments,
): Promise<void> {
  const rows = await withInput(file, (source) =>
    allRows(read(source, { ...readOptions(options), defaults: undefined, onUnclear: undefined }), LIMITS.importRows),
  );
  const outcomes = await withStore(options, (store) => record(store, options.distributor, rows, { by: operator() }));
  const csv = {
    columns: ['row', 'status', 'account', 'reference', 'amount', 'errorCode', 'errorField', 'error'],
    numeric: ['amount'],
  };
  const results = new Results<Exclude<Imported, { status: 'refused' }>>(
    { csv, record: (outcome) => outcome, text: () => '' },
    options,
  );
  for (const outcome of outcomes) {
    if (outcome.status === 'refused')
      results.refuse(outcome.row, outcome.error, { status: 'refused', account: outcome.account });
    else results.add(outcome);
  }
  await results.flush();
  const counts = [...groupBy(outcomes, ({ status }) => status).values()];
  const paid = outcomes.flatMap((outcome) => (outcome.status === 'recorded' && outcome.amount) || []);
  const total = paid.length > 0 ? ` Total: ${money(sum(paid))}.` : '';
  tell(
    `${counted(rows.length, 'row')}: ${counts.map((own) => `${own.length} ${own[0].status.replace('-', ' ')}`).join(', ')}.${total}`,
    `${rows.length} filas: ${counts.map((own) => `${own.length} ${STATUS_LABELS[own[0].status]}`).join(', ')}.${total.replace('.', ',')}`,
  );
  if (results.refused > 0) process.exitCode = EXIT.found;
}

export const importAccounts = (file: string, options: Options): Promise<void> =>
  importFile(file, options, readCustomers, importCustomers);
export const importPaid = (file: string, options: Options): Promise<void> =>
  importFile(file, options, readPayments, importPayments);

export async function show(options: AccountOptions): Promise<void> {
  const customer = await withStore(options, (store) => requireRegister(store).get(keyOf(options)));
  if (!customer) throw new Refusal('not-found', "The account isn't in the register.", 'account');
  const record = Object.fromEntries(Object.entries(customer).map(([name, value]) => [name, String(value)]));
  if (options.format === 'csv')
    return print(csvText({ columns: Object.keys(record), numeric: [] }, [record], options.locale));
  return print(options.format === 'jsonl' ? jsonLine(customer) : terminalTable('ll', Object.entries(record)));
}

export async function erase(options: AccountOptions): Promise<void> {
  if (await withStore(options, (store) => requireRegister(store).erase(keyOf(options))))
    tell(
      "The customer's data is erased. Files that were printed still hold it.",
      'Se borraron los datos del cliente. Los archivos ya impresos los conservan.',
    );
  else tell("The account isn't in the register.");
}

export async function statement(options: AccountOptions): Promise<void> {
  const [{ lines, balance }, style] = await withStore(options, async (store) => {
    const [table] = (await store.tariffs.latest(options.distributor)).priceTables(options.distributor) as [TariffTable];
    return [await statementFor(store, keyOf(options)), table] as const;
  });
  if (options.format === 'jsonl') return print([...lines, { balance }].map(jsonLine).join(''));
  const numeric = ['amount', 'balance'];
  if (options.format === 'csv')
    return print(
      csvText(
        { columns: ['id', 'kind', 'date', 'billId', 'from', 'to', 'reference', ...numeric], numeric },
        lines,
        options.locale,
      ),
    );
  const rows = lines.map(({ id, kind, date, from, to, reference, amount, balance: after }) => [
    dateText(date),
    kind === 'payment' ? 'Pago' : kind === 'opening-balance' ? 'Saldo inicial' : `${KIND_LABELS[kind]} ${id}`,
    from && to ? rangeText(from, to) : reference,
    numberText(amount, style),
    numberText(after, style),
  ]);
  const table = terminalTable('lllrr', [['Fecha', 'Concepto', 'Detalle', 'Importe', 'Saldo'], ...rows]);
  return print(`Cuenta ${visible(options.account)}\n${table}Saldo: ${moneyText(balance, style)}\n`);
}
