import { stringify } from 'yaml';
import type { FrontMatterField, SplitMarkdown } from '../../documents/front-matter.ts';
import { unreadable } from '../../files/faults.ts';
import { nameKey } from '../../files/names.ts';
import type { ExactText } from './exact-text.ts';

/** Text as a YAML value on one line. */
export const asYamlValue = (text: string): string =>
  /^[“„‘]/.test(text) ? JSON.stringify(text) : stringify(text, { lineWidth: 0 }).trimEnd();

export const indentOf = (line = ''): string => line.match(/^[ \t\u00a0]*/)?.[0] ?? '';

/** Changes front matter where it stands, without writing it afresh. */
export class FrontMatterEditor {
  readonly #name: string;
  readonly #text: ExactText;
  readonly #split: SplitMarkdown;
  readonly #added: string[] = [];

  constructor(name: string, text: ExactText, split: SplitMarkdown) {
    this.#name = name;
    this.#text = text;
    this.#split = split;
  }

  /** The fields that have any of these names, in any spelling. */
  find(names: readonly string[]): FrontMatterField[] {
    return names.flatMap((name) => this.#split.fields.filter((field) => nameKey(field.name) === nameKey(name)));
  }

  /** The index of a field's last line, leaving out the blank lines and comments below it. */
  lastLineOf(field: FrontMatterField): number {
    const { fields, bodyOffset } = this.#split;
    let last = (fields.find(({ line }) => line > field.line)?.line ?? bodyOffset) - 2;
    while (last >= field.line && /^\s*(#|$)/.test(this.#text.lines[last] ?? '')) last--;
    return last;
  }

  /** Swaps the value alone, so its quotation marks and any comment stay. */
  set(field: FrontMatterField, value: string): void {
    const { lines } = this.#text;
    const first = field.line - 1;
    const afterColon = (lines[first]?.indexOf(':') ?? 0) + 1;
    const old = typeof field.value === 'string' ? field.value.trim() : undefined;
    if (old === '') {
      const [quotes] = lines[first]?.slice(afterColon).match(/^\s*(""|'')/) ?? [];
      const at = afterColon + (quotes ? quotes.length - 1 : 0);
      this.#text.replace(first, at, at, quotes ? value : ` ${value}`);
      return;
    }
    for (let line = first; old && line <= this.lastLineOf(field); line++) {
      const at = lines[line]?.indexOf(old, line === first ? afterColon : 0) ?? -1;
      if (at < 0) continue;
      this.#text.replace(line, at, at + old.length, value);
      return;
    }
    throw unreadable(this.#name, field.line, `Write the value of ${field.name} plainly, on this line.`);
  }

  add(name: string, yaml: string): void {
    this.#added.push(`${name}: ${yaml}`);
  }

  /** Writes the added fields below the others. Comes last, since a list that ends the front matter may have grown. */
  finish(): void {
    if (this.#added.length === 0) return;
    const { fields, bodyOffset } = this.#split;
    const indent = fields[0] ? indentOf(this.#text.lines[fields[0].line - 1]) : '';
    const added = this.#added.map((line) => indent + line);
    if (bodyOffset === 0) this.#text.insertBefore(0, ['---', ...added, '---', '']);
    else this.#text.insertAfter(this.#lastFilledLine(), added);
  }

  #lastFilledLine(): number {
    return this.#text.lines.slice(0, this.#split.bodyOffset - 1).findLastIndex((line) => line.trim() !== '');
  }
}
