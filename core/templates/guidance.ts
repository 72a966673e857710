import { cited, type Fault, fault, lookOf } from './fault.ts';
import type { Line, Section } from './read-outline.ts';

// What a template says to its author, and no reader should see: drafting notes, and blanks in brackets.

export const NOTE_LABEL = 'Drafting note:';

const NOTE = /(?:drafting note|guidance for the author)[*_]{0,3} ?:/i;
/** A link, a picture, a footnote and a tick box are no blanks. */
const IN_SQUARE = /(?<![!\]])\[(?!\^)[^[\]]{3,120}\](?![([])/;
/** Nor is a tag or an address. */
const IN_ANGLE = /<(?:[A-Z][a-z]|[A-Za-z]{1,30} [A-Za-z])[^<>=@]{1,120}>/;
const BLANK = new RegExp(`${IN_SQUARE.source}|${IN_ANGLE.source}`, 'g');
const LINK_DEFINITION = /^ {0,3}\[[^\]]+\]: *(?:https?:|mailto:|[#/<])/;

export const holdsNote = (text: string): boolean => NOTE.test(text);

export const beginsWithNote = (text: string): boolean => text.trimStart().search(NOTE) === 0;

/** `words` has its brackets, but no escapes or styling. */
export function findBlanks(text: string): { words: string; start: number; end: number }[] {
  if (!/[[<]/.test(text) || LINK_DEFINITION.test(text) || holdsNote(text)) return [];
  return [...text.matchAll(BLANK)]
    .map(({ 0: whole, index }) => ({
      words: whole.replace(/[\\*]|<\/?[a-z]+>/g, ''),
      start: index,
      end: index + whole.length,
    }))
    .filter(({ words }) => /\p{L}/u.test(words));
}

export const blanksIn = (text: string): string[] => findBlanks(text).map(({ words }) => words);

const linesOf = (section: Section): Line[] => [section, ...section.body];

/** Each of a template's blanks, once. */
export const blanksOf = (template: Section[]): string[] => [
  ...new Set(template.flatMap(linesOf).flatMap(({ text }) => blanksIn(text))),
];

/** Whether anything stands under the heading besides drafting notes. */
export function hasWriting({ body }: Section): boolean {
  let isInNote = false;
  return body.some(({ text, isCode }) => {
    isInNote = holdsNote(text) || (isInNote && !/^[\s>]*$/.test(text));
    const shown = text.replace(
      /^[\s>]*\(?(?:\d{1,4}|[a-z]|[ivx]{2,4})[.)]$|&nbsp;|&#\w{1,8};|<\/?(?!img)[a-z][^<>]{0,200}>/gi,
      '',
    );
    return isCode || (!isInNote && /[\p{L}\p{N}]|!\[/u.test(shown));
  });
}

/** Other brackets than the template's are the author's own. */
export function checkGuidance(template: Section[], document: Section[]): Fault[] {
  const blanks = new Set(blanksOf(template).map(lookOf));
  return document.flatMap((section) =>
    linesOf(section).flatMap(({ line, text }): Fault[] => {
      if (holdsNote(text)) {
        const message = 'A drafting note is still here. Do what it says, then remove it.';
        return [{ ...fault(line, 'note_left', message), subject: section.text }];
      }
      return blanksIn(text)
        .filter((words) => blanks.has(lookOf(words)))
        .map((words) => ({
          ...fault(line, 'blank_left', `The blank ${cited(words)} is not filled in. Write over it.`),
          subject: words,
        }));
    }),
  );
}
