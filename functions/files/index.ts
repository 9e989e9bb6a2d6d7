/** `tarifario/files`: the shipped tables and the file readers. It loads no AWS SDK. */

export { readBillFile } from './bill-file.ts';
export { readIntervals } from './intervals.ts';
export type { FileMapping } from './mapping.ts';
export type { ReadOptions } from './read-options.ts';
export { readBilled, readReadings } from './readings.ts';
export type { Row } from './records.ts';
export { readRegulatorFiles } from './regulator.ts';
export { readSheet, sheetCsv } from './sheets.ts';
export { shippedCatalog, shippedTables } from './shipped.ts';
export { bytesSource, fileSource, type Source } from './source.ts';
