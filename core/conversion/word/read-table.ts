import { type Cell, isBlank, isBold, type Notice, type Table } from './blocks.ts';
import { quotedWordsIn, type Story, trackedChange } from './story.ts';
import { isShaded } from './styles.ts';
import { attribute, child, descendants, isSet, numberSetting, setting, type Xml } from './xml-tree.ts';

/** Word's own limit is 63. */
const MAX_SPAN = 100;

const spanOf = (properties: Xml | undefined, name: string, least: number) =>
  Math.min(Math.max(numberSetting(properties, name) ?? least, least), MAX_SPAN);

const continues = (properties: Xml | undefined, name: string) =>
  child(properties, name) !== undefined && setting(properties, name) !== 'restart';

const gap = (colSpan: number): Cell[] => (colSpan > 0 ? [{ blocks: [], colSpan, rowSpan: 1, isShaded: false }] : []);

export function readTable(source: Xml, story: Story): Table {
  const table: Table = { kind: 'table', number: ++story.tables.count, rows: [], headerRows: 0, notices: [] };
  let above = new Map<number, Cell>();
  for (const row of descendants(source, 'tr')) {
    const properties = child(row, 'trPr');
    if (isRemoved(row, properties, table.notices)) continue;
    if (isSet(properties, 'tblHeader') && table.headerRows === table.rows.length) table.headerRows++;

    let column = spanOf(properties, 'gridBefore', 0);
    const cells = gap(column);
    const here = new Map<number, Cell>();
    for (const each of descendants(row, 'tc')) {
      const own = child(each, 'tcPr');
      if (isRemoved(each, own, table.notices)) continue;
      const upper = continues(own, 'vMerge') ? above.get(column) : undefined;
      const merged = upper ?? (continues(own, 'hMerge') ? [...here.values()].at(-1) : undefined);
      // The empty paragraph of a cell that is merged away takes no number.
      const blocks = merged && descendants(each, 'r').length === 0 ? [] : story.readBlocks(each, story);
      const cell = { blocks, colSpan: spanOf(own, 'gridSpan', 1), rowSpan: 1, isShaded: isShaded(own) };
      if (upper) upper.rowSpan++;
      else if (merged?.rowSpan === 1) merged.colSpan += cell.colSpan;
      if (merged) for (const block of cell.blocks) merged.blocks.push(block);
      else cells.push(cell);
      if (upper || !merged) here.set(column, upper ?? cell);
      column += cell.colSpan;
    }
    table.rows.push([...cells, ...gap(spanOf(properties, 'gridAfter', 0))]);
    above = here;
  }
  // Authors mark every row to repeat, which Word then ignores.
  if (table.headerRows === table.rows.length) table.headerRows = 0;
  if (table.headerRows === 0 && looksHeaded(table, child(source, 'tblPr'), story)) table.headerRows = 1;
  return table;
}

function isRemoved(element: Xml, properties: Xml | undefined, notices: Notice[]): boolean {
  const [name, removed, added] = element.name === 'tr' ? ['row', 'del', 'ins'] : ['cell', 'cellDel', 'cellIns'];
  const [removal, addition] = [child(properties, removed), child(properties, added)];
  if (removal) notices.push(trackedChange(removal, `removed the ${name} ${quotedWordsIn(element)}`));
  else if (addition) notices.push(trackedChange(addition, `added a ${name}`));
  return removal !== undefined;
}

function looksHeaded({ rows: [first, second] }: Table, properties: Xml | undefined, { styles }: Story): boolean {
  if (!first || !second) return false;
  const look = child(properties, 'tblLook');
  const wantsFirstRow =
    /^(1|true)$/.test(attribute(look, 'firstRow') ?? '') ||
    (Number.parseInt(attribute(look, 'val') ?? '', 16) & 0x20) > 0;
  const isBoldRow = (row: Cell[]) => isBold(row.flatMap(({ blocks }) => blocks));
  const isShadedRow = (row: Cell[]) => row.every((cell) => cell.isShaded);
  // A form has a label and then a blank in its first row, as in the others.
  if (first.slice(1).some(({ blocks }) => blocks.length > 0 && blocks.every(isBlank))) return false;
  return (
    (isBoldRow(first) && !isBoldRow(second)) ||
    (isShadedRow(first) && !isShadedRow(second)) ||
    (wantsFirstRow && styles.setsFirstRowApart(setting(properties, 'tblStyle')))
  );
}
