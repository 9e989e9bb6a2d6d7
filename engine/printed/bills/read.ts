import { feeCodeOf } from '../../billing/fees.ts';
import type { BilledLine } from '../../check/schemas.ts';
import { withoutUndefined } from '../../collections.ts';
import { Decimal, money } from '../../decimal.ts';
import { LIMITS } from '../../limits.ts';
import type { ReadingInput } from '../../reading/fields.ts';
import { fold } from '../../spanish.ts';
import type { RegimeName } from '../../tariff/table.ts';
import { pagesOfText } from '../plain-text.ts';
import type { TextPage } from '../text.ts';
import { Unreadable } from '../unreadable.ts';
import type { Charges } from './charges.ts';
import { chargesOf } from './charges.ts';
import { entriesOf } from './entries.ts';
import { FigureFinder } from './figures.ts';
import type { BillRow, PrintedPaper, Unproven } from './paper.ts';
import { billRows, paperOf } from './paper.ts';
import { hasPeriod, printedPeriodIn } from './period.ts';
import { printsReads, quantitiesIn } from './quantities.ts';
import { categoryIn, customerIn, isOurs, issuerIn } from './supply.ts';

/** A check request, with what couldn't be proved in `unproven`. */
export interface ReadBill {
  regime: RegimeName | undefined;
  reading: Partial<ReadingInput>;
  billed: { subtotal: string | undefined; total: string | undefined; lines: BilledLine[] };
  unproven: Unproven[];
}

export interface ReadBillOptions {
  /** For a bill that has its distributor's name only in a picture. */
  distributor?: string | undefined;
}

/** A long run of digits could be an account's or a meter's number. */
const cleanLabel = (label: string) =>
  label
    .replace(/\d[\d -]{6,}\d/g, '…')
    .replace(/[\p{C}\uFFFD]/gu, '')
    .slice(0, 120);

function sumDoubts({ addsUp, isRough, total, lines }: Charges): Unproven[] {
  if (!total) return [{ field: 'total', message: 'No encontramos el total a pagar. ¿Cuál es?' }];
  if (addsUp && !isRough) return [];
  return [
    {
      field: 'lines',
      message:
        lines.length > 0
          ? 'Los conceptos que leímos no suman el total. ¿Están todos, y bien leídos?'
          : 'No pudimos leer los conceptos. ¿Puede copiarlos?',
    },
  ];
}

function readBill(paper: PrintedPaper, options: ReadBillOptions): ReadBill {
  const entries = entriesOf(paper);
  const charges = chargesOf(entries);
  const unproven = sumDoubts(charges);
  const { distributor, regime } = issuerIn(paper, options.distributor, unproven);
  const category = categoryIn(paper, regime, unproven);
  const period = printedPeriodIn(paper, unproven);
  const { found, isProved } = quantitiesIn(paper, charges.lines, unproven);
  const finder = new FigureFinder(
    paper,
    found.kwh ? [found.kwh, ...(period.instalment ? [new Decimal(found.kwh).div(2).toString()] : [])] : [],
  );
  const lines = charges.lines.map((line) => {
    const { isOff, ...figures } = finder.of(line);
    const label = cleanLabel(line.label);
    if (isOff)
      unproven.push({
        field: 'rates',
        message: `En «${label}», la cantidad por el precio no da el importe. ¿Están bien leídos?`,
      });
    return { label, ...figures, amount: money(line.amount) };
  });
  if (!(found.kwh ?? found.kwhPeak))
    unproven.push({ field: 'kwh', message: 'No encontramos el consumo. ¿Cuántos kWh son?' });
  else if (!isProved && found.kwh !== '0' && printsReads(paper))
    unproven.push({
      field: 'kwh',
      message: `¿El consumo es de ${found.kwh} kWh? Las lecturas del medidor no lo confirman.`,
    });
  const fees = isOurs(paper) ? lines.flatMap(({ label }) => feeCodeOf(label) ?? []) : [];
  const charged = fold(charges.lines.map(({ label, between }) => [label, ...between].join(' ')).join('\n'));
  return {
    regime,
    reading: withoutUndefined({
      distributor,
      category,
      ...period,
      ...found,
      ...customerIn(paper, regime, charged),
      fees: fees.length > 0 ? fees : undefined,
    }),
    billed: {
      subtotal: charges.subtotal && money(charges.subtotal),
      total: charges.total && money(charges.total),
      lines,
    },
    unproven,
  };
}

/** A page with both a period and a total to pay starts a bill. */
function billsAmong(pages: readonly BillRow[][]): BillRow[][] {
  const bills: BillRow[][] = [];
  let hasStarted = false;
  for (const rows of pages) {
    const { words } = paperOf(rows);
    const starts = hasPeriod(words) && /total (a pagar|factura)/.test(words);
    if (bills.length === 0 || (starts && hasStarted)) bills.push([]);
    hasStarted ||= starts;
    bills.at(-1)?.push(...rows);
  }
  return bills;
}

/** The bills in a document's positioned text, or in text copied from one. Throws `Unreadable` if there is none. */
export function readBills(document: readonly TextPage[] | string, options: ReadBillOptions = {}): ReadBill[] {
  if (typeof document === 'string' && document.length > LIMITS.billTextCharacters) throw new Unreadable('too-dense');
  const papers = billsAmong(billRows(typeof document === 'string' ? pagesOfText(document) : document)).map(paperOf);
  const count = (pattern: RegExp) =>
    papers.reduce((total, { words }) => total + (words.match(pattern)?.length ?? 0), 0);
  const electric = count(/kwh|electric/g);
  if (count(/\bgas\b|\bm3\b|kcal|\bagua\b|cloaca/g) > electric && count(/kwh/g) < 2)
    throw new Unreadable('other-utility');
  if (papers.some(({ rows }) => rows.length > LIMITS.billRows)) throw new Unreadable('too-dense');
  const bills =
    electric > 0
      ? papers.map((paper) => readBill(paper, options)).filter(({ billed }) => billed.total ?? billed.subtotal)
      : [];
  if (bills.length === 0) throw new Unreadable('no-bill');
  return bills;
}
