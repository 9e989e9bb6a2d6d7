import { posix } from 'node:path';
import { unique } from '../../../engine/collections.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { Refusal } from '../../../engine/refusal.ts';
import type { Grid } from '../grid.ts';
import { FILE } from '../messages.ts';
import type { Source } from '../source.ts';
import { allBytes } from '../source.ts';
import type { Attributes } from './archive.ts';
import { Archive, unreadable } from './archive.ts';
import type { NumberFormat } from './cells.ts';
import { numberFormat, unescapedText } from './cells.ts';
import type { Shared } from './sheet.ts';
import { mergesIn, sheetRows } from './sheet.ts';

export interface Sheet extends Grid {
  name: string;
  isHidden: boolean;
}

function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return unreadable(FILE.damagedZip({ libraryText: String((error as Error).message).slice(0, 80) }));
}

function checkKind(archive: Archive): void {
  if (archive.has('xl/workbook.xml')) return;
  const kind = archive.has('content.xml')
    ? FILE.odsFile()
    : archive.has('xl/workbook.bin')
      ? FILE.xlsbFile()
      : FILE.zipFile();
  throw new Refusal('invalid-file', FILE.otherKind({ kind }));
}

async function stringsIn(archive: Archive, part: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  let [text, isText, isPhonetic] = ['', false, false];
  if (!part) return strings;
  await archive.parse(part, {
    open(tag) {
      isPhonetic ||= tag === 'rPh';
      isText = tag === 't' && !isPhonetic;
    },
    text(piece) {
      if (isText && text.length <= LIMITS.rowBytes) text += piece;
    },
    close(tag) {
      isText = false;
      if (tag === 'rPh') isPhonetic = false;
      if (tag !== 'si') return;
      // A slice of the XML would keep all of it in memory.
      strings.push(Buffer.from(unescapedText(text)).toString());
      text = '';
    },
  });
  return strings;
}

async function formatsIn(archive: Archive, part: string | undefined): Promise<NumberFormat[]> {
  const codes = new Map<string, string | undefined>();
  const ids: string[] = [];
  let section = '';
  if (!part) return [];
  await archive.parse(part, {
    open(tag, { numFmtId = '0', formatCode }) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(tag)) section = tag;
      else if (tag === 'numFmt' && section === 'numFmts') codes.set(numFmtId, formatCode?.slice(0, 255));
      else if (tag === 'xf' && section === 'cellXfs') ids.push(numFmtId);
    },
  });
  const formats = new Map(unique(ids).map((id) => [id, numberFormat(id, codes.get(id))]));
  return ids.map((id) => formats.get(id) as NumberFormat);
}

async function sheetsIn(archive: Archive): Promise<Sheet[]> {
  const parts: { id: string; type: string; path: string }[] = [];
  await archive.parse('xl/_rels/workbook.xml.rels', {
    open(tag, { Id: id = '', Type: type = '', Target: target = '' }) {
      if (tag === 'Relationship')
        parts.push({ id, type: posix.basename(type), path: posix.resolve('/xl', target).slice(1) });
    },
  });
  const listed: Attributes[] = [];
  let epoch: Shared['epoch'] = 1900;
  await archive.parse('xl/workbook.xml', {
    open(tag, attributes) {
      if (tag === 'sheet') listed.push(attributes);
      if (tag === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) epoch = 1904;
    },
  });
  if (listed.length > LIMITS.xlsxSheets)
    throw new Refusal('too-large', FILE.tooManySheets({ most: LIMITS.xlsxSheets }));
  const pathOf = (type: string) => parts.find((part) => part.type === type)?.path;
  const shared = {
    epoch,
    strings: await stringsIn(archive, pathOf('sharedStrings')),
    formats: await formatsIn(archive, pathOf('styles')),
  };
  const sheets: Sheet[] = [];
  const seen = new Set<string>();
  for (const attributes of listed) {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
    const part = parts.find((one) => one.id === id);
    if (!part || seen.has(part.path)) throw unreadable(FILE.damaged());
    seen.add(part.path);
    if (part.type !== 'worksheet') continue;
    const merges = await mergesIn(archive, part.path);
    sheets.push({
      name: attributes.name ?? '',
      isHidden: /hidden/i.test(attributes.state ?? ''),
      isText: false,
      async *rows() {
        try {
          yield* sheetRows(archive, part.path, shared, merges);
        } catch (error) {
          throw refusalOf(error);
        }
      },
    });
  }
  return sheets;
}

/** A workbook's sheets. Their rows are streamed, and can be read more than once. */
export async function openWorkbook(
  source: Source,
  maxUnpackedBytes: number = LIMITS.xlsxUnpackedBytes,
): Promise<Sheet[]> {
  const bytes = await allBytes(source, LIMITS.xlsxBytes, FILE.aWorkbook());
  try {
    const archive = await Archive.open(bytes, maxUnpackedBytes);
    checkKind(archive);
    return await sheetsIn(archive);
  } catch (error) {
    throw refusalOf(error);
  }
}
