import { LIMITS } from '../../engine/limits.ts';
import type { ReadBill, ReadBillOptions } from '../../engine/printed/bills/read.ts';
import { readBills } from '../../engine/printed/bills/read.ts';
import { isPdf, isPicture, Unreadable } from '../../engine/printed/unreadable.ts';

/** A bill's file, in Node and in the browser alike. */

function decoded(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes('\uFFFD') ? new TextDecoder('windows-1252').decode(bytes) : text;
}

/** The bills in a PDF, or in text copied from one, each as a check request. */
export async function readBillFile(bytes: Uint8Array, options?: ReadBillOptions): Promise<ReadBill[]> {
  if (isPicture(bytes)) throw new Unreadable('scan');
  if (bytes.length > LIMITS.pdfBytes) throw new Unreadable('too-large');
  if (!isPdf(bytes)) return readBills(decoded(bytes), options);
  const { pdfPages } = await import('./pdf-text.ts');
  return readBills(await pdfPages(bytes), options);
}
