import { alignment } from './hunks.ts';
import { mergePassage } from './merge-passage.ts';
import type { Note, Outline } from './outline.ts';

const LABEL = /^\[\^[^\]]+\]:\s*/;

const bodyOf = ({ source }: Note) => source.replace(LABEL, '');

export interface MergedNotes {
  /** By the number that Word's file gave each note. */
  uneditedLabels: Map<string, string>;
  editedLabels: Map<string, string>;
  /** Brings the definitions in a merged text up to date. */
  define(markdown: string): string;
}

/** Word numbers its footnotes afresh, so one new note would otherwise change every later paragraph. */
export function mergeNotes(
  [original, unedited, edited]: [Outline, Outline, Outline],
  restore: (markdown: string) => string,
  lose: (target: string) => void,
): MergedNotes {
  const editedLabels = new Map<string, string>();
  const definitions = new Map<string, string>();
  const taken = new Set(original.notes.map(({ label }) => label));
  const isRepeated = (note: Note) => original.notes.some((other) => other !== note && other.label === note.label);
  function freshLabel(): string {
    let number = taken.size + 1;
    while (taken.has(String(number))) number++;
    taken.add(String(number));
    return String(number);
  }

  for (const { from, to, start, end, isSame } of alignment(unedited.notes.map(bodyOf), edited.notes.map(bodyOf))) {
    for (const [index, note] of edited.notes.slice(start, end).entries()) {
      const [own, before] = from + index < to ? [original.notes[from + index], unedited.notes[from + index]] : [];
      const kept = own && before && (isSame || !isRepeated(own)) ? { own, before } : undefined;
      const label = kept?.own.label ?? freshLabel();
      editedLabels.set(note.label, label);
      if (kept && isSame) continue;
      const body = restore(bodyOf(note));
      const passage = kept && { original: bodyOf(kept.own), unedited: restore(bodyOf(kept.before)), edited: body };
      definitions.set(label, `[^${label}]: ${passage ? mergePassage(passage, lose) : body}`);
    }
  }

  const inUse = new Set(editedLabels.values());
  const owned = new Map(original.notes.map(({ label, source }) => [label, source]));
  function define(markdown: string): string {
    let text = markdown;
    for (const label of new Set([...owned.keys(), ...definitions.keys()])) {
      const source = owned.get(label);
      const wanted = inUse.has(label) ? (definitions.get(label) ?? source ?? '') : '';
      if (source && text.includes(source)) text = text.replace(source, () => wanted);
      else if (wanted) text = `${text.trimEnd()}\n\n${wanted}`;
    }
    return text;
  }
  const uneditedLabels = new Map(
    unedited.notes.map(({ label }, index) => [label, original.notes[index]?.label ?? label]),
  );
  return { uneditedLabels, editedLabels, define };
}

export const relabelled = (markdown: string, labels: Map<string, string>): string =>
  markdown.replace(/(?<!\\)\[\^(\d+)\]/g, (reference, label) =>
    labels.has(label) ? `[^${labels.get(label)}]` : reference,
  );
