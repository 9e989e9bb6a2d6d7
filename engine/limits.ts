const KIB = 1024;
const MIB = 1024 * KIB;

/** Every bound on input. docs/limits.md explains each. */
export const LIMITS = {
  integerDigits: 15,
  fractionDigits: 24,
  periodDays: 731,
  accountCharacters: 64,
  fieldCharacters: 500,
  listItems: 50,
  billedLines: 200,
  tableRows: 5000,
  sheetRows: 100_000,
  historyReadings: 120,
  intervalRows: 1_100_000,
  intervalDays: 3700,
  jsonDepth: 16,
  jsonRequestBytes: 256 * KIB,
  fileRequestBytes: 4 * MIB,
  jsonFileBytes: 16 * MIB,
  rowBytes: 64 * KIB,
  xlsxBytes: 64 * MIB,
  xlsxUnpackedBytes: 512 * MIB,
  /** No longer enforced, now that a workbook is streamed. Callers may still read it. */
  xlsxCells: 4_000_000,
  xlsxColumns: 1024,
  xlsxSheets: 500,
  xmlDepth: 32,
  pdfBytes: 10 * MIB,
  pdfPages: 60,
  pageTextItems: 10_000,
  billTextCharacters: 500_000,
  billRows: 2000,
  regulatorFiles: 20,
  regulatorLines: 5000,
  uploadBytes: 1024 * MIB,
} as const;
