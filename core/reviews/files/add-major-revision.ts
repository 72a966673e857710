import type { FrontMatterField } from '../../documents/front-matter.ts';
import { unreadable } from '../../files/faults.ts';
import { isBlank } from '../../policies/field-reader.ts';
import type { ExactText } from './exact-text.ts';
import { asYamlValue, type FrontMatterEditor, indentOf } from './front-matter-editor.ts';
import { History, type Revision } from './revision.ts';

/** Comply keeps the history in the front matter, as a list of `date` and `comment`. */
export function addMajorRevision(
  { name, text, front }: { name: string; text: ExactText; front: FrontMatterEditor },
  field: FrontMatterField,
  revision: Revision,
): void {
  const items: unknown = isBlank(field.value) ? [] : field.value;
  if (!Array.isArray(items) || items.some((item) => typeof item !== 'object' || !item || Array.isArray(item)))
    throw unreadable(name, field.line, `Write ${field.name} as a list whose items each have a date and a comment.`);
  const keys = [...new Set([...Object.keys(items[0] ?? {}), ...(items.length > 0 ? [] : ['date', 'comment'])])];
  const history = new History(
    keys,
    items.map((item) => keys.map((key) => (typeof item[key] === 'string' ? item[key] : ''))),
  );
  const cells = history.cellsFor(revision);
  const pairs = (write: (value: string) => string) =>
    keys.flatMap((key, index) => (cells[index] ? [`${key}: ${write(cells[index])}`] : []));

  const [first, last] = [field.line - 1, front.lastLineOf(field)];
  const opening = text.lines[first] ?? '';
  const [, toBracket] = opening.match(/^([^:]*:\s*\[)/) ?? [];
  if (toBracket) {
    const item = `{${pairs((value) => JSON.stringify(value)).join(', ')}}`;
    const isAtFront = items.length === 0 || history.isNewestFirst;
    const line = isAtFront ? first : text.lines.slice(0, last + 1).findLastIndex((each) => each.includes('}'));
    const at = isAtFront ? toBracket.length : (text.lines[line]?.lastIndexOf('}') ?? 0) + 1;
    text.replace(line, at, at, items.length === 0 ? item : isAtFront ? `${item}, ` : `, ${item}`);
    return;
  }

  const top = text.lines.findIndex((line, index) => index > first && index <= last && /^\s*-(\s|$)/.test(line));
  const dash =
    text.lines[top]?.match(/^\s*- +(?=\S)/)?.[0] ?? `${indentOf(text.lines[top] ?? `${indentOf(opening)}  `)}- `;
  const lines = pairs(asYamlValue).map((pair, index) => (index === 0 ? dash : dash.replace('-', ' ')) + pair);
  if (history.isNewestFirst) text.insertBefore(top, lines);
  else text.insertAfter(last, lines);
}
