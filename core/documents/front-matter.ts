import { isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { unreadable } from '../files/faults.ts';

export interface FrontMatterField {
  name: string;
  /** Text, or lists and maps of text: nothing is read as a number, so version 1.10 stays "1.10". */
  value: unknown;
  line: number;
  /** The line of a part of the value, such as `(0, 'answer')`, or else of the nearest part that holds it. */
  lineOf(...path: (string | number)[]): number;
}

export interface SplitMarkdown {
  fields: FrontMatterField[];
  body: string;
  /** How many lines of the file come before the body. */
  bodyOffset: number;
}

/** A word processor turns typed hyphens into a dash. */
const OPENING_FENCE = /^\s*(-{3,}|-*[–—][-–—]*)\s*$/;
const FENCE = /^(-{3,}|-*[–—][-–—]*|\.{3})\s*$/;
/** Such as a licence, or a note to a linter. */
const LEADING_COMMENTS = /^(\s*<!--.*?-->)+/s;
const IN_CURLY_QUOTES = /^(?:[“„]([^“”„]*)[”“]|‘([^‘]*)’)$/;
const FIELD = /^["']?[\p{L}_][\p{L}\p{N}_ -]*["']?\s*:(\s|$)/u;
/** In small letters, for a text may well open with "Owner: Finance" over a rule. */
const NAMING_FIELD =
  /^(title|name|key|id|slug|owner|approver|version|status|classification|applies_to|last_reviewed)\s*:\s/;

export function splitFrontMatter(file: string, text: string): SplitMarkdown {
  const lines = text.replace(LEADING_COMMENTS, (comments) => comments.replace(/[^\n]+/g, '')).split('\n');
  const first = pastDoubledFence(
    lines,
    lines.findIndex((line) => line.trim() !== ''),
  );
  if (lines[first]?.trim() === '+++') {
    throw unreadable(file, first + 1, 'This front matter is TOML. Write it as YAML, between two lines of ---.');
  }
  const isFenced = OPENING_FENCE.test(lines[first] ?? '');
  const start = isFenced ? first + 1 : first;
  const end = lines.findIndex((line, index) => index >= start && FENCE.test(line));
  const block = lines.slice(start, end < 0 ? undefined : end);

  // A document may also open with a horizontal rule, and some tools leave the opening fence out.
  const opening = block.find((line) => line.trim() !== '' && !line.startsWith('#'));
  const isFrontMatter = isFenced
    ? (opening === undefined && end >= 0) ||
      FIELD.test(opening?.trim() ?? '') ||
      (end >= 0 && block.some((line) => NAMING_FIELD.test(line)))
    : end >= 0 && FIELD.test(block[0] ?? '') && block.some((line) => NAMING_FIELD.test(line));
  if (!isFrontMatter) return { fields: [], body: text, bodyOffset: 0 };
  if (end < 0)
    throw unreadable(file, first + 1, 'The front matter that opens here never closes. End it with a line of ---.');
  return { fields: readFields(file, block, start), body: lines.slice(end + 1).join('\n'), bodyOffset: end + 1 };
}

/** YAML that is pasted between fences may bring an opening fence of its own. */
function pastDoubledFence(lines: string[], first: number): number {
  const [outer = '', inner = '', ...rest] = lines.slice(first);
  const isDoubled = OPENING_FENCE.test(outer) && OPENING_FENCE.test(inner) && FIELD.test(rest[0] ?? '');
  return isDoubled && rest.some((line) => FENCE.test(line)) ? first + 1 : first;
}

/** Editors indent with tabs and word processors with no-break spaces; YAML takes neither. */
export const plainIndents = (lines: string[]): string =>
  lines
    .map((line) => line.replace(/^[\t \u00a0]+/, (indent) => indent.replace(/\t/g, '  ').replace(/\u00a0/g, ' ')))
    .join('\n')
    .replace(/:\u00a0/g, ': ');

function readFields(file: string, block: string[], offset: number): FrontMatterField[] {
  const lineCounter = new LineCounter();
  const document = parseDocument(plainIndents(block), {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    logLevel: 'error',
  });
  const lineAt = (position: number) => offset + lineCounter.linePos(position).line;

  const [error] = document.errors;
  if (error) {
    const advice =
      error.code === 'DUPLICATE_KEY'
        ? 'Keep one.'
        : 'Put straight quotation marks around a value that holds ": " or begins with a symbol.';
    throw unreadable(file, lineAt(error.pos[0]), `The front matter is not valid YAML: ${error.message}. ${advice}`);
  }
  if (document.contents === null) return [];
  if (!isMap(document.contents)) throw unreadable(file, offset + 1, 'The front matter must be lines of "name: value".');

  // YAML takes curly quotation marks for part of the value, and a group called “Year 3” would match nobody.
  visit(document, {
    Scalar(_, scalar) {
      const [, double, single] = (scalar.type === 'PLAIN' && IN_CURLY_QUOTES.exec(String(scalar.value))) || [];
      scalar.value = double ?? single ?? scalar.value;
    },
  });

  let values: Record<string, unknown>;
  try {
    // An alias can make a value hold itself, which could not be stored.
    values = JSON.parse(JSON.stringify(document.toJS()));
  } catch (cause) {
    throw unreadable(
      file,
      offset + 1,
      `The front matter cannot be read: ${cause instanceof Error ? cause.message.split('\n')[0] : cause}.`,
    );
  }
  return document.contents.items.flatMap(({ key }) => {
    if (!isScalar(key)) return [];
    const [name, line] = [String(key.value), lineAt(key.range[0])];
    function lineOf(...path: (string | number)[]): number {
      if (path.length === 0) return line;
      const part = document.getIn([name, ...path], true);
      return isNode(part) && part.range ? lineAt(part.range[0]) : lineOf(...path.slice(0, -1));
    }
    return [{ name, value: values[name], line, lineOf }];
  });
}
