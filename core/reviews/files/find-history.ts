import { loosely } from '../../text.ts';
import { History } from './revision.ts';

const HISTORY_HEADING = new RegExp(
  [
    '^((document|policy|version|revision|change|review|amendment|update|edit|approval|and|&|/) ?)*(history|log)$',
    '^((document|policy|major) )?(revisions|versions|revision (record|table)|(version|revision|document) control)$',
    '^(record|history|table|summary|log) of (changes|revisions|amendments|reviews)$',
    '^(historial|historique|historico|control de (cambios|versiones)|suivi des (modifications|versions))( d.*)?$',
    '^(anderungs|versions|revisions|dokument(en)?)(historie|verlauf|protokoll)$',
    '^(改訂|改定|改正|変更|更新)履歴$',
    '^سجل (المراجعات|التعديلات)$',
  ].join('|'),
);
/** These may as well head a rule, or the story of the school. They count only above a revision table. */
const UNSURE_HEADING = /^\W*([\d.]+ )?(history|log|versions|.* control)\W*$/i;
/** A table of software has versions, dates and notes too. */
const OF_PRODUCTS = /release|support|life|expir/i;
const LONGEST_HEADING = 200;
const MOST_SECTIONS = 10;
/** Below every real heading, for a line in bold that serves as one. */
export const BOLD_LINE = 7;

export interface Heading {
  line: number;
  level: number;
  text: string;
}

/** Lines are given by their index. */
export interface HistoryTable {
  header: number;
  /** Those that are not empty. */
  rows: number[];
  history: History;
}

export interface Outline {
  headings: Heading[];
  /** From its heading to its last line that is not blank. */
  section?: { first: number; last: number };
  table?: HistoryTable;
}

/** A row's cells with their padding, and what stands before the first and after the last. */
export function splitRow(line: string) {
  const cells = line.split(/(?<!\\)\|/);
  const before = cells[0]?.trim() === '' ? `${cells.shift()}|` : '';
  const after = cells.at(-1)?.trim() === '' ? `|${cells.pop()}` : '';
  return { before, cells, after };
}

export const withoutMarks = (text: string): string => text.replace(/[*`]|\b_|_\b/g, '').trim();
const cellsOf = (line = '') => splitRow(line).cells.map(withoutMarks);
const isRule = (line = '') => line.includes('|') && cellsOf(line).every((cell) => /^:?-+:?$/.test(cell));

const isHistoryHeading = ({ text }: Heading) =>
  HISTORY_HEADING.test(
    loosely(withoutMarks(text))
      .normalize('NFC')
      .replace(/^((appendix|annex|section) \w+|[a-z]\.|[ivx]+\.|第\d+[章条])?[^\p{L}]*/u, '')
      .replace(/\{#.*|[^\p{L}]+$/gu, '')
      .trim(),
  );

/** Finds the revision history among the lines of a policy's text, which begins at `start`. */
export function outlineOf(given: string[], start = 0): Outline {
  const lines = withoutCodeAndComments(given, start);
  const headings = lines.flatMap((_, line) => headingAt(lines, line) ?? []);
  const sections = headings
    .filter(isHistoryHeading)
    .slice(-MOST_SECTIONS)
    .map(({ line: first, level, text }) => {
      const end = headings.find((each) => each.line > first && each.level <= level)?.line;
      return {
        isSure: !UNSURE_HEADING.test(text),
        first,
        last: given.slice(0, end).findLastIndex((line) => line.trim() !== ''),
      };
    });
  const tables = lines.flatMap((_, line) => tableAt(lines, line) ?? []);
  const isOfProducts = ({ header }: HistoryTable) => OF_PRODUCTS.test(lines[header] ?? '');
  const has = ({ history }: HistoryTable, ...roles: History['roles']) =>
    roles.filter((role) => history.roles.includes(role)).length;

  const isIn = ({ header }: HistoryTable, { first, last }: (typeof sections)[number]) =>
    first < header && header <= last;
  const isHeaded = (table: HistoryTable) =>
    sections.some((section) => isIn(table, section) && (section.isSure || !isOfProducts(table)));
  const table =
    tables.find((each) => has(each, 'version', 'date', 'note') >= 2 && isHeaded(each)) ??
    tables.find((each) => has(each, 'version', 'date', 'note') === 3 && !isOfProducts(each));
  const section = table ? sections.find((each) => isIn(table, each)) : sections.findLast(({ isSure }) => isSure);
  return { headings, section, table };
}

/** The same lines, with those that are not part of the running text left blank. */
function withoutCodeAndComments(lines: string[], start: number): string[] {
  let closing: string | undefined;
  return lines.map((line, index) => {
    if (index < start) return '';
    const text = line.trim();
    if (closing) {
      if (closing === '-->' ? text.includes(closing) : text.startsWith(closing)) closing = undefined;
      return '';
    }
    if (text.startsWith('<!--')) closing = text.includes('-->') ? undefined : '-->';
    else closing = text.match(/^(`{3,}(?=[^`]*$)|~{3,})/)?.[0];
    return closing ? '' : line;
  });
}

function headingAt(lines: string[], line: number): Heading | undefined {
  const text = lines[line]?.trim() ?? '';
  if (text === '' || text.length > LONGEST_HEADING) return undefined;
  const [marks] = text.match(/^#{1,6}(?=\s)/) ?? [];
  if (marks) return { line, level: marks.length, text: text.slice(marks.length) };
  if (lines[line - 1]?.trim()) return undefined;
  const [underline] = lines[line + 1]?.trim().match(/^(=+|-{2,})$/) ?? [];
  if (underline) return { line, level: underline.startsWith('=') ? 1 : 2, text };
  return /^(\*\*|__).+\1:?$/.test(text) ? { line, level: BOLD_LINE, text } : undefined;
}

function tableAt(lines: string[], header: number): HistoryTable | undefined {
  if (!lines[header]?.includes('|') || !isRule(lines[header + 1]) || isRule(lines[header - 1])) return undefined;
  let end = header + 2;
  while (lines[end]?.includes('|') && !isRule(lines[end])) end++;
  const rows = Array.from({ length: end - header - 2 }, (_, index) => header + 2 + index).filter((line) =>
    cellsOf(lines[line]).some(Boolean),
  );
  // A table from Word often has an empty header, and its headings in the first row.
  const headings = cellsOf(lines[header]).some(Boolean) ? header : (rows.shift() ?? header);
  const history = new History(
    cellsOf(lines[headings]),
    rows.map((line) => cellsOf(lines[line])),
  );
  return { header: headings, rows, history };
}
