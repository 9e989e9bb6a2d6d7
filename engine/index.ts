/** The engine: pure functions, with no files, network or AWS. */

import type { Message } from './message.ts';
import { Refusal as OwnRefusal, type RefusalCode } from './refusal.ts';

export { type Comparison, compare } from './advice/compare.ts';
export type { Bill, BillLine, TaxLine } from './billing/bill.ts';
export { quote, rate } from './billing/rate.ts';
export { check } from './check/check.ts';
export type { Cause, CheckRequest, CheckResult } from './check/schemas.ts';
export { type IntervalOptions, type IntervalRequest, intervalReadings } from './intervals/request.ts';
export type { IssuedBill, Note } from './ledger/entry.ts';
export { LIMITS } from './limits.ts';
export { type Message, type Reader, say } from './message.ts';
export { type ReadBill, type ReadBillOptions, readBills } from './printed/bills/read.ts';
export type { TextItem, TextPage } from './printed/text.ts';
export { type AuditedPrice, audit } from './procedure/audit.ts';
export type { Derivation, Indexation } from './procedure/derivation.ts';
export type { Reading, ReadingInput } from './reading/fields.ts';
export { parseReading } from './reading/reading.ts';
export type { RefusalCode } from './refusal.ts';
export { type Coverage, coverage } from './regimes/coverage.ts';
export { derive, index } from './regimes/derive.ts';
export { Catalog } from './tariff/catalog.ts';
export { diffTables, type TableDiff } from './tariff/diff.ts';
export { sheetFromTable, tablesFromSheet } from './tariff/sheet.ts';
export type { PriceRow, TariffTable } from './tariff/table.ts';

/** Our own code must give a message in both languages. A caller may give plain text. */
export const Refusal = OwnRefusal as new (
  code: RefusalCode,
  message: Message | string,
  field?: string,
  row?: number,
) => OwnRefusal;
export type Refusal = OwnRefusal;
