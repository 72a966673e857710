import { randomUUID } from 'node:crypto';
import type { ILevelsOptions, INumberingOptions } from 'docx';
import type { DocumentElement } from '../../documents/document-tree.ts';
import { delimited } from '../../documents/numerals.ts';
import { INDENT } from './styles.ts';

const LEVELS = 9;
const FORMATS = { 1: 'decimal', a: 'lowerLetter', A: 'upperLetter', i: 'lowerRoman', I: 'upperRoman' } as const;
const BULLETS = ['•', '◦', '▪'];
/** For the levels that a list does not use yet, should someone indent an item. */
const USUAL_TYPES = ['1', 'a', 'i'] as const;

type Level = Required<Pick<ILevelsOptions, 'format' | 'text' | 'start'>>;

/** One of Word's multilevel lists. */
export interface Numbering {
  reference: string;
  levels: (Level | undefined)[];
}

function levelFor({ tag, attributes = {} }: Omit<DocumentElement, 'children'>, level: number): Level {
  if (tag === 'ul') return { format: 'bullet', text: BULLETS[level % BULLETS.length] ?? '', start: 1 };
  const { type = '1', start = 1, delimiter } = attributes;
  return { format: FORMATS[type], text: delimited(`%${level + 1}`, delimiter), start: Math.max(start, 0) };
}

/** The automatic numbering of a file's lists. */
export class Numberings {
  /** The library finds a reference by its name anywhere in the file, so no author's text may hold one. */
  readonly #prefix = randomUUID();
  readonly #all: Numbering[] = [];
  readonly #bullets = this.#add(Array.from({ length: LEVELS }, (_, level) => levelFor({ tag: 'ul' }, level)));

  #add(levels: Numbering['levels']): Numbering {
    const numbering = { reference: `${this.#prefix}-${this.#all.length}`, levels };
    this.#all.push(numbering);
    return numbering;
  }

  /** A list joins the one around it where it can, so that Word renumbers both as items are indented or moved. */
  open(list: DocumentElement, depth: number, around: Numbering | undefined): { numbering: Numbering; level: number } {
    const level = Math.min(depth, LEVELS - 1);
    const wanted = levelFor(list, level);
    const fits = ({ levels }: Numbering) => JSON.stringify(levels[level] ?? wanted) === JSON.stringify(wanted);
    const numbering =
      [depth === level ? around : undefined, this.#bullets].find((each) => each && fits(each)) ?? this.#add([]);
    numbering.levels[level] = wanted;
    return { numbering, level };
  }

  get options(): INumberingOptions {
    const unused = (level: number) => levelFor({ tag: 'ol', attributes: { type: USUAL_TYPES[level % 3] } }, level);
    return {
      config: this.#all.map(({ reference, levels }) => ({
        reference,
        levels: Array.from({ length: LEVELS }, (_, level) => ({
          ...(levels[level] ?? unused(level)),
          level,
          style: { paragraph: { indent: { left: INDENT * (level + 1), hanging: INDENT } } },
        })),
      })),
    };
  }
}
