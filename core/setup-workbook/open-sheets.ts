import { type Findings, type InputFile, unreadable } from '../files/faults.ts';
import { nameKey } from '../files/names.ts';
import { type OpenTable, openTable } from '../files/open-table.ts';
import { isZip, listZip } from '../files/read-zip.ts';
import { refuseOldWorkbook } from '../files/workbook/package.ts';
import { workbookSheets } from '../files/workbook/workbook-sheets.ts';
import { listOf, quoted } from '../text.ts';
import { type ColumnOf, INSTRUCTIONS, SHEET_KEYS, SHEETS, type SheetKey } from './sheets.ts';

export const MAX_WORKBOOK_BYTES = 2 * 1024 * 1024;
const MAX_UNPACKED_BYTES = 8 * 1024 * 1024;

/** A finding's `file` is the name of its sheet. */
export type SheetOpener = <Key extends SheetKey>(key: Key) => OpenTable<ColumnOf<Key>> | undefined;

/** Finds the sheets by their names, in any order and letter case. Any may be missing, but not all. */
export function openSheets(file: InputFile, findings: Findings): SheetOpener {
  requireSmallWorkbook(file);
  const found = new Map<SheetKey, string>();
  const sheets = workbookSheets(file);
  const known = listOf(
    SHEET_KEYS.map((key) => quoted(SHEETS[key].name)),
    'or',
  );
  for (const sheet of sheets) {
    const name = sheet.name ?? '';
    const place = { file: name, line: 0 };
    const key = SHEET_KEYS.find((each) => [SHEETS[each].name, ...SHEETS[each].otherNames].some(isSpeltLike(name)));
    const earlier = key && found.get(key);
    if (!key) {
      if (!isSpeltLike(name)(INSTRUCTIONS))
        findings.warn(place, `This sheet is ignored. To load it, name it ${known}.`);
    } else if (sheet.isHidden) findings.warn(place, 'This sheet is ignored, because it is hidden.');
    else if (sheet.headings().length === 0) findings.warn(place, 'This sheet is ignored: its first 20 rows are empty.');
    else if (earlier) findings.fault(place, `The sheet ${quoted(earlier)} is for the same things. Keep one.`);
    else found.set(key, name);
  }
  if (found.size === 0) {
    const names = listOf(sheets.map(({ name }) => quoted(name ?? '')));
    throw unreadable(file.name, 0, `The workbook needs a sheet named ${known}, with a header. It has ${names}.`);
  }

  return (key) => {
    const sheet = found.get(key);
    return sheet ? openTable({ name: sheet, bytes: file.bytes }, SHEETS[key].layout, findings, { sheet }) : undefined;
  };
}

const singular = (name: string) => nameKey(name).replace(/^\d+/, '').replace(/ies$/, 'y').replace(/s$/, '');
const isSpeltLike = (name: string) => (other: string) => singular(name) === singular(other);

function requireSmallWorkbook(file: InputFile): void {
  refuseOldWorkbook(file);
  if (!isZip(file))
    throw unreadable(file.name, 0, 'This is not an .xlsx workbook. Start from the example, and save it as .xlsx.');
  const unpacked = () => listZip(file).reduce((sum, { size }) => sum + size, 0);
  if (file.bytes.length > MAX_WORKBOOK_BYTES || unpacked() > MAX_UNPACKED_BYTES)
    throw unreadable(file.name, 0, 'The workbook is over 2 MB, or 8 MB unpacked. Take out pictures and other sheets.');
}
