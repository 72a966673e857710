import { indexBy, remembered } from '../../collections.ts';
import { asListItem, type Label, type ListType } from './blocks.ts';
import { formatNumber, isKnownFormat } from './number-formats.ts';
import { indentOf, type ParagraphStyle, type Styles } from './styles.ts';
import { attribute, child, childrenNamed, descendants, isSet, numberSetting, setting, type Xml } from './xml-tree.ts';

interface Level {
  start: number;
  /** Its list begins again here the first time that this instance of it is used. */
  overridesStart: boolean;
  format: string;
  /** Such as `%1.%2`. */
  pattern: string;
  /** It begins again after any level above this one. */
  restartsAbove: number;
  isLegal: boolean;
  isHidden: boolean;
  styleId?: string;
  indent?: number;
}

/** Instances with one `list` share its counters. */
interface Instance {
  list: string;
  levels: (Level | undefined)[];
}

export interface Numbered {
  label?: Label;
  indent?: number;
  unknownFormat?: string;
}

const LEVELS = 9;
const MAX_PATTERN = 200;
const HTML_TYPES = new Map<string, { type: ListType; last: number }>([
  ['decimal', { type: '1', last: 999_999_999 }],
  // Past z, HTML counts aa, ab where Word counts aa, bb.
  ['lowerLetter', { type: 'a', last: 26 }],
  ['upperLetter', { type: 'A', last: 26 }],
  ['lowerRoman', { type: 'i', last: 3999 }],
  ['upperRoman', { type: 'I', last: 3999 }],
]);

/** Works out automatic numbers, which a file does not hold. Paragraphs must come in their order. */
export class Numbering {
  private readonly abstracts: Map<string | undefined, Xml>;
  private readonly nums: Map<string | undefined, Xml>;
  private readonly styles: Styles;
  private readonly instances = new Map<string, Instance | undefined>();
  private readonly counters = new Map<string, (number | undefined)[]>();
  private readonly begun = new Set<Level>();

  constructor(root: Xml | undefined, styles: Styles) {
    this.abstracts = indexBy(childrenNamed(root, 'abstractNum'), (each) => attribute(each, 'abstractNumId'));
    this.nums = indexBy(childrenNamed(root, 'num'), (each) => attribute(each, 'numId'));
    this.styles = styles;
  }

  /** Notes count apart from the body. */
  startAfresh(): void {
    this.counters.clear();
  }

  next(style: ParagraphStyle, own: Xml | undefined): Numbered {
    const ownId = setting(own, 'numId');
    const numId = ownId ?? style.numId ?? '0';
    const instance = numId === '0' ? undefined : remembered(this.instances, numId, () => this.readInstance(numId));
    if (!instance) return { indent: style.indent };
    const { list, levels } = instance;
    const linked = style.ids.map((id) => levels.findIndex((each) => each?.styleId === id)).find((at) => at >= 0);
    const depth = numberSetting(own, 'ilvl') ?? linked ?? style.listLevel ?? 0;
    const level = levels[depth];
    if (!level) return { indent: style.indent };

    const counts = this.count(instance, level, depth);
    const indent = ownId ? (level.indent ?? style.indent) : (style.indent ?? level.indent);
    if (level.isHidden || !level.pattern.trim()) return { indent };
    if (level.format === 'bullet') return { indent, label: { text: '', list, level: depth } };
    const text = level.pattern
      .replace(/%([1-9])/g, (_, digit: string) => {
        const { format = 'none', start = 0 } = levels[Number(digit) - 1] ?? {};
        const isPlain = level.isLegal && format !== 'decimalZero' && format !== 'none';
        return formatNumber(counts[Number(digit) - 1] ?? start, isPlain ? 'decimal' : format);
      })
      .trim();
    const value = counts[depth] ?? 0;
    const { type, last = 0 } = HTML_TYPES.get(level.isLegal ? 'decimal' : level.format) ?? {};
    const isInRange = value >= (type === '1' ? 0 : 1) && value <= last;
    const html = type && isInRange ? asListItem(level.pattern.trim(), `%${depth + 1}`, type, value) : undefined;
    return {
      indent,
      label: text ? { text, list, level: depth, html } : undefined,
      unknownFormat: isKnownFormat(level.format) ? undefined : level.format,
    };
  }

  private count({ list, levels }: Instance, level: Level, depth: number): (number | undefined)[] {
    const counts = remembered(this.counters, list, () => []);
    for (const [at, each] of levels.entries()) {
      if (!each) continue;
      if (at > depth) {
        if (depth < each.restartsAbove) counts[at] = undefined;
        continue;
      }
      if (each === level && each.overridesStart && !this.begun.has(each)) counts[at] = undefined;
      // A level that was skipped counts as begun: after an opening 1.1 comes 2.
      const count = counts[at];
      if (count === undefined) this.begun.add(each);
      counts[at] = count === undefined ? each.start : count + Number(each === level);
    }
    return counts;
  }

  private readInstance(numId: string): Instance | undefined {
    const abstractOf = (id: string | undefined) => this.abstracts.get(setting(this.nums.get(id), 'abstractNumId'));
    const named = abstractOf(numId);
    const link = setting(named, 'numStyleLink');
    const abstract = link
      ? ([...this.abstracts.values()].find((each) => setting(each, 'styleLink') === link) ??
        abstractOf(this.styles.paragraph(link).numId))
      : named;
    if (!abstract) return undefined;
    const levels = Array.from({ length: LEVELS }, (_, depth) => {
      const isAtDepth = (each: Xml) => attribute(each, 'ilvl') === String(depth);
      const override = childrenNamed(this.nums.get(numId), 'lvlOverride').find(isAtDepth);
      const level = child(override, 'lvl') ?? childrenNamed(abstract, 'lvl').find(isAtDepth);
      return level && readLevel(level, depth, numberSetting(override, 'startOverride'));
    });
    return { list: attribute(abstract, 'abstractNumId') ?? '', levels };
  }
}

function readLevel(level: Xml, depth: number, startOverride: number | undefined): Level {
  const [format] = descendants(level, 'numFmt');
  return {
    start: startOverride ?? numberSetting(level, 'start') ?? 0,
    overridesStart: startOverride !== undefined,
    format: attribute(format, 'format') ?? attribute(format, 'val') ?? 'decimal',
    pattern: (setting(level, 'lvlText') ?? '').slice(0, MAX_PATTERN),
    restartsAbove: numberSetting(level, 'lvlRestart') ?? depth,
    isLegal: isSet(level, 'isLgl'),
    isHidden: isSet(child(level, 'rPr'), 'vanish'),
    styleId: setting(level, 'pStyle'),
    indent: indentOf(child(level, 'pPr')),
  };
}
