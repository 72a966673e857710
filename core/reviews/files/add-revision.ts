import type { ExactText } from './exact-text.ts';
import { BOLD_LINE, type HistoryTable, type Outline, splitRow, withoutMarks } from './find-history.ts';
import { History, type Revision } from './revision.ts';
import type { Wording } from './wording.ts';

const BULLET = /^ {0,3}[-*+] +/;
const DATE_IN_TEXT = /\d{1,4}[-/.年]\d\d?[-/.月]\d{1,4}日?|\d\d? \p{L}{3,9} \d{4}|\p{L}{3,9} \d\d?,? \d{4}/u;
const VERSION_IN_TEXT = /\bv?\d{1,9}(\.\d{1,9})+/i;

/** What someone typed stays text. */
const literal = (text: string) => text.replace(/[\\|*_`<[\]~]|&(?=#?\w+;)/g, '\\$&');

/** Adds a row in the table's own order of columns and rows, and in the style of the row beside it. */
export function addTableRow(text: ExactText, { header, rows, history }: HistoryTable, revision: Revision): void {
  const { isNewestFirst } = history;
  const neighbour = isNewestFirst ? rows[0] : rows.at(-1);
  const head = splitRow(text.lines[header] ?? '');
  const model = neighbour === undefined ? head : splitRow(text.lines[neighbour] ?? '');
  const isAligned =
    model.cells.every((cell, column) => cell.length === head.cells[column]?.length) &&
    (model !== head || head.cells.some((cell) => cell.endsWith('  ')));

  const cells = history.cellsFor(revision).map((value, column) => {
    const old = model.cells[column] ?? ' ';
    const [, marks = ''] = (model !== head && value && old.trim().match(/^(\*\*|__|[*_`])[^*_`]+\1$/)) || [];
    const [left, right] = [/^\s/.test(old) ? ' ' : '', /\s$/.test(old) ? ' ' : ''];
    const cell = left + marks + (marks === '`' ? value.replaceAll('|', '\\|') : literal(value)) + marks;
    return (isAligned ? cell.padEnd(old.length - right.length) : cell) + right;
  });
  // Without outer bars, an empty cell at either end would not count.
  const [before, after] = [cells[0]?.trim() ? '' : '|', cells.at(-1)?.trim() ? '' : '|'];
  const row = (model.before || before) + cells.join('|') + (model.after || after);
  if (neighbour === undefined)
    text.insertAfter(header + (/^[\s|:-]+$/.test(text.lines[header + 1] ?? '') ? 1 : 0), [row]);
  else if (isNewestFirst) text.insertBefore(neighbour, [row]);
  else text.insertAfter(neighbour, [row]);
}

/** For a history that is a list, each item with a date. Returns whether it is one. */
export function addListItem(text: ExactText, { first, last }: NonNullable<Outline['section']>, revision: Revision) {
  const items = text.lines.slice(first, last + 1).flatMap((line, index) => {
    const [bullet] = line.match(BULLET) ?? [];
    const words = withoutMarks(line.slice(bullet?.length, 200));
    const [date] = words.match(DATE_IN_TEXT) ?? [];
    if (!bullet || !date) return [];
    const [version = ''] = words.replace(date, '').match(VERSION_IN_TEXT) ?? [];
    const isVersionFirst = version !== '' && words.indexOf(version) < words.indexOf(date);
    return [{ line: first + index, bullet, date, version, isVersionFirst }];
  });
  const history = new History(
    ['date', 'version', 'note'],
    items.map(({ date, version }) => [date, version]),
  );
  const model = history.isNewestFirst ? items[0] : items.at(-1);
  if (!model) return false;
  const [date, version, note = ''] = history.cellsFor(revision);
  const opening = !model.version ? date : model.isVersionFirst ? `${version} (${date})` : `${date} (${version})`;
  const item = `${model.bullet}${opening}: ${literal(note)}`;
  let end = model.line;
  while (/^\s+\S/.test(text.lines[end + 1] ?? '')) end++;
  if (history.isNewestFirst) text.insertBefore(model.line, [item]);
  else text.insertAfter(end, [item]);
  return true;
}

/** A table of its own: at the end of the history's section if there is one, or else under a new heading. */
export function addSection(text: ExactText, outline: Outline, revision: Revision, wording: Wording, hasTitle: boolean) {
  const columns = wording.columns.filter((_, index) => index !== 2 || revision.by);
  const cells = new History(columns, []).cellsFor(revision).map(literal);
  const table = [columns, columns.map(() => '---'), cells].map((row) => `| ${row.join(' | ')} |`);
  if (outline.section) {
    const isTight = text.lines[outline.section.last + 1]?.trim();
    text.insertAfter(outline.section.last, ['', ...table, ...(isTight ? [''] : [])]);
    return;
  }
  const levels = outline.headings.map(({ level }) => level).filter((level) => level !== BOLD_LINE);
  const [top = 1, ...rest] = levels;
  const level = rest.reduce((least, each) => Math.min(least, each), rest.length > 0 ? 6 : Math.min(top + 1, 6));
  // The first heading of a file that names no title becomes its title.
  const heading = levels.length > 0 || hasTitle ? `${'#'.repeat(level)} ${wording.heading}` : `**${wording.heading}**`;
  text.insertAfter(
    text.lines.findLastIndex((line) => line.trim() !== ''),
    ['', heading, '', ...table],
  );
}
