import { LIMITS } from '../../engine/limits.ts';
import type { ReadBill } from '../../engine/printed/bills/read.ts';
import { UNREACHABLE } from './api.ts';
import type { Checker } from './checker.ts';
import { byId, element } from './dom.ts';
import { showHistory, withHistories } from './history.ts';

/** Bills' files, read on this device. Only their figures go to the check. */

type Reader = typeof import('./reader.ts');

const READER_URL: string = './reader.js';
const MOST_FILES = 40;

const say = (id: string, text: string) => byId(id).replaceChildren(text);

async function billsIn(files: readonly File[]): Promise<{ bills: ReadBill[]; problems: string[] }> {
  const { readBillFile }: Reader = await import(READER_URL);
  const [bills, problems]: [ReadBill[], string[]] = [[], []];
  for (const file of files.slice(0, MOST_FILES)) {
    try {
      bills.push(...(await readBillFile(new Uint8Array(await file.slice(0, LIMITS.pdfBytes + 1).arrayBuffer()))));
    } catch (error) {
      problems.push(
        `${file.name}: ${(error as { spanish?: string }).spanish ?? 'No pudimos leer este archivo. Puede escribir los datos.'}`,
      );
    }
  }
  if (files.length > MOST_FILES) problems.push(`Leímos solo los primeros ${MOST_FILES} archivos.`);
  return { bills, problems };
}

export async function upload(files: readonly File[], checker: Checker): Promise<void> {
  checker.forget();
  for (const id of ['history', 'upload-problem', 'read-note']) byId(id).replaceChildren();
  say('upload-status', 'Leyendo su factura…');
  const { bills, problems } = await billsIn(files).catch(() => ({ bills: [], problems: [UNREACHABLE] }));
  byId('upload-status').replaceChildren();
  byId('upload-problem').replaceChildren(...problems.map((text) => element('p', {}, text)));
  const requests = withHistories(bills);
  if (requests.length > 1) await showHistory(requests, (bill) => void checker.load(bill));
  else if (requests[0]) await checker.load(requests[0]);
}
