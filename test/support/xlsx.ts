import { strToU8, zipSync } from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/**
 * A cell is text, a number, `{ stored }` for a number as Excel keeps it, `{ date }` for a serial shown as a date,
 * `{ formatted }` for a number in the workbook's `numberFormat`, or `{ error }`.
 */
function cell(value, reference) {
  if (typeof value === 'string')
    return `<c r="${reference}" t="inlineStr"><is><t>${value.replace(/&/g, '&amp;').replace(/</g, '&lt;')}</t></is></c>`;
  if (value.error) return `<c r="${reference}" t="e"><f>NA()</f><v>${value.error}</v></c>`;
  const style = value.date ? ' s="1"' : value.formatted ? ' s="2"' : '';
  return `<c r="${reference}"${style}><v>${value.date ?? value.formatted ?? value.stored ?? value}</v></c>`;
}

const rowsXml = (rows) =>
  rows
    .map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + (row + 1))).join('')}</row>`,
    )
    .join('');

/** `more` holds further sheets, by name. */
export function xlsx(rows, { numberFormat = '0.00', sheetData, extra, more = {} } = {}) {
  const sheets = [
    ['Hoja1', sheetData ?? rowsXml(rows)],
    ...Object.entries(more).map(([name, own]) => [name, rowsXml(own)]),
  ];
  const each = (write) => sheets.map(([name], index) => write(index + 1, name)).join('');
  const files = {
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${each((id, name) => `<sheet name="${name}" sheetId="${id}" r:id="rId${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each((id) => `<Relationship Id="rId${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}<Relationship Id="rId0" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="164" formatCode="${numberFormat}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map(([, data], index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet xmlns="${MAIN}"><sheetData>${data}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync({ ...Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])), ...extra }),
  );
}
