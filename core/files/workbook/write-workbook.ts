import { strToU8, zipSync } from 'fflate';
import { LOOKS, type Look, STYLES } from './cell-styles.ts';

export const WORKBOOK_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export interface WrittenColumn {
  /** In characters. */
  width: number;
  /** Offered in a drop-down list below the first row. None may hold a comma. */
  choices?: readonly string[];
}

export interface WrittenSheet {
  name: string;
  columns: WrittenColumn[];
  /** A first row that is a `header` stays in view. */
  rows: { look: Look; cells: string[] }[];
}

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const PART_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const LAST_ROW = 1_048_576;
/** In points. */
const [LINE_HEIGHT, MAX_HEIGHT] = [15, 409];

/** An .xlsx file. Every cell is text, so that nothing a person wrote can turn into a formula, a number or a date. */
export function writeWorkbook(sheets: WrittenSheet[]): Uint8Array {
  const each = (write: (sheet: WrittenSheet, number: number) => string) =>
    sheets.map((sheet, index) => write(sheet, index + 1)).join('');
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const links = (inner: string) =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${inner}</Relationships>`;
  const typeOf = (part: string, type: string) =>
    `<Override PartName="/xl/${part}.xml" ContentType="${PART_TYPE}.${type}+xml"/>`;

  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="xml" ContentType="application/xml"/>
      ${typeOf('workbook', 'sheet.main')}${typeOf('styles', 'styles')}
      ${each((_, number) => typeOf(`worksheets/sheet${number}`, 'worksheet'))}</Types>`,
    '_rels/.rels': links(link('workbook', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>
      ${each(({ name }, number) => `<sheet name="${escaped(name)}" sheetId="${number}" r:id="sheet${number}"/>`)}
      </sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      link('styles', 'styles', 'styles.xml') +
        each((_, number) => link(`sheet${number}`, 'worksheet', `worksheets/sheet${number}.xml`)),
    ),
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}">${STYLES}</styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/worksheets/sheet${index + 1}.xml`, sheetXml(sheet)])),
  };
  const prologue = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(prologue + xml)])));
}

/** What XML cannot hold is written as _x001F_, and so is the start of anything that only looks like that. */
const escaped = (text: string) =>
  text
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(
      /[^\P{Cc}\n]|[\ufffe\uffff]|_(?=[xX][\da-fA-F]{4}_)/gu,
      (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    );

/** No sheet here is wider than the alphabet. */
const letterOf = (column: number) => String.fromCharCode(65 + column);

function sheetXml({ columns, rows }: WrittenSheet): string {
  const isTable = rows[0]?.look === 'header';
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  // Cells that are typed in later take their column's style, and so stay text too.
  const widths = columns.map(
    ({ width }, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1" style="${LOOKS.indexOf('plain')}"/>`,
  );
  const lists = columns.flatMap(({ choices }, at) =>
    choices
      ? `<dataValidation type="list" allowBlank="1" sqref="${letterOf(at)}2:${letterOf(at)}${LAST_ROW}">
          <formula1>"${escaped(choices.join(','))}"</formula1></dataValidation>`
      : [],
  );
  return `<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
    <sheetViews><sheetView showGridLines="${Number(isTable)}" workbookViewId="0">${isTable ? frozen : ''}</sheetView></sheetViews>
    <cols>${widths.join('')}</cols><sheetData>${rows.map((row, index) => rowXml(row, index, columns)).join('')}</sheetData>
    ${lists.length > 0 ? `<dataValidations count="${lists.length}">${lists.join('')}</dataValidations>` : ''}
    <pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`;
}

function rowXml({ look, cells }: WrittenSheet['rows'][number], index: number, columns: WrittenColumn[]): string {
  const written = cells.map((text, at) => {
    const start = `<c r="${letterOf(at)}${index + 1}" s="${LOOKS.indexOf(look)}"`;
    return text ? `${start} t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>` : `${start}/>`;
  });
  // Not every spreadsheet fits a row to its text on opening. One that people type in stays free to grow.
  const lines = cells.map((text, at) =>
    text.split('\n').reduce((sum, line) => sum + Math.ceil(line.length / (columns[at]?.width ?? 1)), 0),
  );
  const height = look === 'title' ? 36 : Math.min(MAX_HEIGHT, LINE_HEIGHT * Math.max(1, ...lines) + 6);
  return `<row r="${index + 1}" ht="${height}" customHeight="${Number(look !== 'entry')}">${written.join('')}</row>`;
}
