import type { Bill } from '../../engine/billing/bill.ts';
import { unique } from '../../engine/collections.ts';
import type { EntryView, IssuedBill, Note } from '../../engine/ledger/entry.ts';
import { moneyText, numberText, rangeText } from '../../engine/spanish.ts';
import { COMPONENT_LABELS, type Component } from '../../engine/tariff/charges.ts';
import { fieldChanges, relatedText } from './note-wording.ts';
import { terminalTable } from './terminal-table.ts';
import { baseText, KIND_LABELS, quantityText, rateText, reasonText, segmentHeading, tariffText } from './wording.ts';

const heading = (title: string, { distributor, account }: Bill | Note) =>
  [title, distributor.toUpperCase(), account && `cuenta ${account}`].filter(Boolean).join(' · ');

export function billText(bill: Bill & Partial<IssuedBill>, title = 'Cálculo'): string {
  const { period } = bill;
  const number = (value: string) => numberText(value, bill);
  const sources = unique([...bill.lines, ...bill.taxes].map(({ source }) => source));
  const cited = (source: string) => `[${sources.indexOf(source) + 1}]`;
  const rows = [
    ['Concepto', 'Cantidad', 'Precio', 'Importe'],
    ...bill.lines.flatMap((line, index) => {
      const days = segmentHeading(bill, index);
      return [
        ...(days ? [[`${days}:`]] : []),
        [line.label, quantityText(line, bill), rateText(line, bill), number(line.amount), cited(line.source)],
        ...(line.parts ?? []).map(({ label, quantity }) => [`  ${label}`, `${number(quantity)} kW`]),
      ];
    }),
    ['Subtotal', '', '', number(bill.subtotal)],
    ...Object.entries(bill.components ?? {}).map(([component, amount]) => [
      `  ${COMPONENT_LABELS[component as Component]}`,
      '',
      number(amount),
    ]),
    ...bill.taxes.map((tax) => [
      tax.label,
      baseText(tax, bill),
      rateText(tax, bill),
      number(tax.amount),
      cited(tax.source),
    ]),
    ...bill.adjustments.map(({ label, amount }) => [label, '', '', number(amount)]),
    ['TOTAL', '', '', moneyText(bill.total, bill)],
    ...(bill.amountDue && bill.previousBalance && bill.previousBalance !== '0.00'
      ? [
          ['Saldo anterior', '', '', number(bill.previousBalance)],
          ['A PAGAR', '', '', moneyText(bill.amountDue, bill)],
        ]
      : []),
  ];
  const about = `Tarifa ${tariffText(bill)} · del ${rangeText(period.from, period.to)} (${period.days} días) · ${number(bill.kwh)} kWh`;
  const footnotes = [
    ...(bill.settled ?? []).map(
      (note) => `* La nota ${note.id} ${relatedText(note)} en ${moneyText(note.total, bill)}.`,
    ),
    ...bill.notes.map((note) => `* ${note}`),
    ...sources.map((source) => `${cited(source)} ${source}`),
  ];
  return `${heading(title, bill)}\n${about}\n${terminalTable('lrrrl', rows)}${footnotes.map((line) => `  ${line}\n`).join('')}\n`;
}

function noteText(note: Note): string {
  const number = (value: string) => numberText(value, note);
  const rows = [...note.lines, ...note.taxes, ...note.adjustments].map(({ label, billed, owed, amount }) => [
    label,
    number(billed),
    number(owed),
    number(amount),
  ]);
  const table = terminalTable('lrrr', [
    ['Concepto', 'Facturado', 'Corresponde', 'Diferencia'],
    ...rows,
    ['TOTAL', '', '', moneyText(note.total, note)],
  ]);
  const changes = fieldChanges(note).map((change) => `  ${change}\n`);
  return `${heading(`${KIND_LABELS[note.kind]} ${note.id}`, note)}\nSobre la factura ${note.billId}, por ${reasonText(note)}\n${changes.join('')}${table}  La factura queda en ${moneyText(note.owed.total, note)}.\n\n`;
}

export const entryText = (entry: EntryView, isRepeat = false): string =>
  entry.kind === 'bill' ? billText(entry, `Factura ${entry.id}${isRepeat ? ' (ya emitida)' : ''}`) : noteText(entry);
