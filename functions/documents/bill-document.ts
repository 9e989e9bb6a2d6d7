import { unique } from '../../engine/collections.ts';
import { standingsOf } from '../../engine/ledger/account.ts';
import type { Entry, EntryView } from '../../engine/ledger/entry.ts';
import { entryOf, entryView } from '../../engine/ledger/view.ts';
import { parse } from '../../engine/schema.ts';
import { dateText, moneyText, rangeText } from '../../engine/spanish.ts';
import { type Details, detailsSchema, missingItems } from './details.ts';
import { type Cell, COLOURS, Paper, WIDTH } from './paper.ts';
import { amountToPay, drawCharges, drawDifferences } from './pdf-charges.ts';
import { accountFacts, contactFacts, type Facts, meterFacts, supplyFacts } from './pdf-facts.ts';
import { drawHistory } from './pdf-history.ts';
import { KIND_LABELS, REASON_LABELS, tariffText } from './wording.ts';

export interface BillDocument {
  pdf: Uint8Array;
  /** The items of RDC Título V, Article 40 that neither the ledger nor the details gave. */
  missing: string[];
}

const GAP = 10;
const TOTAL_WIDTH = 160;

function factStack(facts: Facts, x: number, width: number, labelWidth: number): Cell[][] {
  return Object.entries(facts).flatMap(([label, text]) =>
    text
      ? [
          [
            { text: label, x, width: labelWidth - 4, colour: COLOURS.grey },
            { text, x: x + labelWidth, width: width - labelWidth - GAP },
          ],
        ]
      : [],
  );
}

function drawHeading(paper: Paper, entry: Entry, view: EntryView, details: Details): void {
  const { bill } = entry.body;
  const white = { colour: COLOURS.white, bold: true };
  const title = {
    ...white,
    text: `${KIND_LABELS[view.kind]} N.º ${view.id}`,
    x: WIDTH - 190,
    width: 180,
    size: 11,
    align: 'right',
  } as const;
  const issuer = {
    ...white,
    text: details.issuer ?? bill.distributor.toUpperCase(),
    x: GAP,
    width: WIDTH - 210,
    size: 14,
  };
  const height = paper.heightOf([issuer]) + 16;
  paper.box(0, paper.y, WIDTH, height, COLOURS.brand);
  paper.write(issuer, paper.y + 9);
  paper.write(title, paper.y + 11);
  paper.y += height + GAP;

  const top = paper.y;
  const inBox = { x: WIDTH - TOTAL_WIDTH, width: TOTAL_WIDTH, align: 'centre' } as const;
  const isBill = view.kind === 'bill';
  paper.box(inBox.x, top, TOTAL_WIDTH, 60, COLOURS.tint);
  paper.write({ ...inBox, text: isBill ? 'Total a pagar' : 'Total de la nota', colour: COLOURS.grey }, top + 6);
  paper.write(
    { ...inBox, text: moneyText(isBill ? amountToPay(bill, details) : view.total, bill), size: 15, bold: true },
    top + 19,
  );
  if (details.dueDate) paper.write({ ...inBox, text: `Vence el ${dateText(details.dueDate)}`, bold: true }, top + 43);
  const facts = {
    Titular: details.customerName,
    Dirección: details.address,
    Cuenta: bill.account,
    ...supplyFacts(entry.body.reading),
    Tarifa: tariffText(bill),
    Período: `${rangeText(bill.period.from, bill.period.to)} (${bill.period.days} días)`,
    Emisión: dateText(view.issuedAt),
    Motivo: view.kind !== 'bill' && `Factura N.º ${view.billId}: ${REASON_LABELS[view.reason]}`,
  };
  paper.columns([factStack(facts, 0, WIDTH - TOTAL_WIDTH, 66)]);
  paper.y = Math.max(paper.y, top + 60);
}

/** A bill or note of an account, as a PDF. It is not a fiscal invoice. */
export async function billDocument(
  entries: readonly Entry[],
  id: string,
  detailsInput: unknown = {},
): Promise<BillDocument> {
  const details = parse(detailsSchema, detailsInput);
  const entry = entryOf(entries, id);
  const view = entryView(entry);
  const { reading, bill } = entry.body;
  const paper = await Paper.create(`${KIND_LABELS[view.kind]} ${id}, cuenta ${bill.account}`);
  drawHeading(paper, entry, view, details);

  paper.section('Medición');
  const [reads = {}, energy = {}, demand = {}] = meterFacts(reading, bill, details);
  paper.columns([
    factStack(reads, 0, 165, 78),
    factStack(energy, 165, 155, 66),
    factStack(demand, 320, WIDTH - 310, 84),
  ]);
  if (view.kind === 'bill') {
    drawCharges(paper, bill, details);
    drawHistory(paper, bill, standingsOf(entries));
  } else drawDifferences(paper, view);

  const stacks = [
    factStack(view.kind === 'bill' ? accountFacts(bill, details) : {}, 0, WIDTH / 2, 92),
    factStack(contactFacts(bill, details), WIDTH / 2, WIDTH / 2 + GAP, 78),
  ];
  if (stacks.flat().length > 0) {
    paper.section('Su cuenta y dónde acudir', 90);
    paper.columns(stacks);
  }
  const mended = entries
    .filter(({ billNumber }) => billNumber === entry.number)
    .map(({ kind, number }) => `Corregida por la ${KIND_LABELS[kind].toLowerCase()} N.º ${number}.`);
  const sources = `Fuentes: ${unique([...bill.lines, ...bill.taxes].flatMap(({ source }) => source.split('; '))).join('; ')}.`;
  paper.y += 6;
  for (const text of [...mended, ...bill.notes, sources])
    paper.row([{ text, x: 0, width: WIDTH, size: 7, colour: text === sources ? COLOURS.grey : COLOURS.ink }]);
  return {
    pdf: await paper.finish('Documento informativo. No es una factura fiscal.'),
    missing: view.kind === 'bill' ? missingItems(details, reading) : [],
  };
}
