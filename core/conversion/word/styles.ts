import { indexBy, remembered } from '../../collections.ts';
import { loosely } from '../../text.ts';
import {
  attribute,
  child,
  childrenNamed,
  isOn,
  isSet,
  numberSetting,
  setting,
  wholeNumber,
  type Xml,
} from './xml-tree.ts';

export interface Look {
  /** In half points. */
  size: number;
  isBold?: boolean;
  isItalic?: boolean;
  isUnderlined?: boolean;
  isStruck?: boolean;
  isHighlighted?: boolean;
  isHidden?: boolean;
  isCode?: boolean;
  position?: string;
  font?: string;
  language?: string;
}

export type Role = 'title' | 'subtitle' | 'caption' | 'contents' | 'contentsHeading' | 'quote' | 'code';

export interface ParagraphStyle {
  /** Its own id, then those that it is based on. */
  ids: string[];
  name: string;
  role?: Role;
  /** From 1. */
  outlineLevel?: number;
  numId?: string;
  listLevel?: number;
  indent?: number;
  alignment?: string;
  look: Look;
}

const MAX_ANCESTORS = 30;

// Word stores its own styles under English names, but other programs write the translated ones.
const HEADING =
  /^(?:heading|u?berschrift|titre|ti?tulo|titolo|encabezado|kop|rubrik|overskrift|otsikko|nagłowek|nadpis|заголовок|見出し|标题|標題|عنوان) ?([1-9])$/;
const ROLES: [Role, RegExp][] = [
  ['title', /^(title|titel|titre|titulo|titolo|tytuł|название|表題|标题)$/],
  ['subtitle', /^(subtitle|untertitel|sous-titre|subtitulo|sottotitolo|ondertitel)$/],
  ['caption', /caption|^(table|figure) ?(title|heading)|^(beschriftung|legende|descripcion|didascalia)$/],
  ['contentsHeading', /^(toc|contents) ?heading$/],
  ['contents', /^((toc|contents|verzeichnis|tm|tdc) ?\d|table of figures)$/],
  ['quote', /^((intense |block ?)?quote|quotations|block text)$/],
  [
    'code',
    /^((source |html |inline )?code( block| char)?|html preformatted|preformatted text|verbatim char|source text)$/,
  ],
];
const SWITCHES = new Map<string, keyof Look & `is${string}`>([
  ['b', 'isBold'],
  ['i', 'isItalic'],
  ['u', 'isUnderlined'],
  ['strike', 'isStruck'],
  ['dstrike', 'isStruck'],
  ['highlight', 'isHighlighted'],
  ['vanish', 'isHidden'],
]);

function applyLook(base: Look, properties: Xml | undefined): Look {
  if (!properties?.children.length) return base;
  const look = { ...base };
  for (const property of properties.children) {
    const name = SWITCHES.get(property.name);
    if (name) look[name] = isOn(property) || (property.name === 'dstrike' && look.isStruck);
    else if (property.name === 'sz') look.size = wholeNumber(attribute(property, 'val')) ?? look.size;
    else if (property.name === 'vertAlign') look.position = attribute(property, 'val');
    else if (property.name === 'rFonts') look.font = attribute(property, 'ascii') ?? look.font;
    else if (property.name === 'lang') look.language = attribute(property, 'val') ?? look.language;
  }
  return look;
}

export function indentOf(properties: Xml | undefined): number | undefined {
  const indent = child(properties, 'ind');
  const length = attribute(indent, 'left') ?? attribute(indent, 'start');
  return length?.endsWith('pt') ? (wholeNumber(length.slice(0, -2)) ?? 0) * 20 : wholeNumber(length);
}

/** Level 9 is Word's way to say "body text". */
export function outlineLevelOf(properties: Xml | undefined, inherited: number | undefined): number | undefined {
  const level = numberSetting(properties, 'outlineLvl');
  if (level === undefined) return inherited;
  return level >= 0 && level < 9 ? level + 1 : undefined;
}

const nameOf = (style: Xml | undefined) => loosely(setting(style, 'name') ?? attribute(style, 'styleId') ?? '');
const roleOf = (name: string) => ROLES.find(([, pattern]) => pattern.test(name))?.[0];

export class Styles {
  private readonly byId: Map<string | undefined, Xml>;
  private readonly resolved = new Map<string | undefined, ParagraphStyle>();
  private readonly defaultId: string | undefined;
  private readonly defaultLook: Look;

  constructor(root: Xml | undefined) {
    const styles = childrenNamed(root, 'style');
    this.byId = indexBy(styles, (style) => attribute(style, 'styleId') ?? '');
    const isDefault = (style: Xml) =>
      attribute(style, 'type') === 'paragraph' && /^(1|true|on)$/.test(attribute(style, 'default') ?? '');
    this.defaultId = attribute(styles.find(isDefault), 'styleId');
    this.defaultLook = applyLook({ size: 20 }, child(child(child(root, 'docDefaults'), 'rPrDefault'), 'rPr'));
  }

  paragraph(id = this.defaultId): ParagraphStyle {
    return remembered(this.resolved, id, () => {
      const plain: ParagraphStyle = { ids: [], name: '', look: this.defaultLook };
      // A file may use one of Word's own styles without defining it.
      const undefinedStyle = { name: 'style', attributes: { styleId: id ?? '' }, children: [], text: '' };
      return (this.byId.has(id) ? this.lineage(id) : [...this.lineage(this.defaultId), undefinedStyle]).reduce(
        inherit,
        plain,
      );
    });
  }

  run(paragraph: ParagraphStyle, properties: Xml | undefined): Look {
    const styled = this.lineage(setting(properties, 'rStyle')).reduce((look, style) => {
      const applied = applyLook(look, child(style, 'rPr'));
      return roleOf(nameOf(style)) === 'code' ? { ...applied, isCode: true } : applied;
    }, paragraph.look);
    return applyLook(styled, properties);
  }

  setsFirstRowApart(tableStyleId: string | undefined): boolean {
    return this.lineage(tableStyleId)
      .flatMap((style) => childrenNamed(style, 'tblStylePr'))
      .filter((each) => attribute(each, 'type') === 'firstRow')
      .some((each) => isSet(child(each, 'rPr'), 'b') || isShaded(child(each, 'tcPr')));
  }

  /** From its farthest ancestor down to itself. */
  private lineage(id: string | undefined): Xml[] {
    const lineage: Xml[] = [];
    let style = this.byId.get(id);
    while (style && !lineage.includes(style) && lineage.unshift(style) < MAX_ANCESTORS)
      style = this.byId.get(setting(style, 'basedOn'));
    return lineage;
  }
}

export const isShaded = (properties: Xml | undefined): boolean =>
  !/^(auto|ffffff)$/i.test(attribute(child(properties, 'shd'), 'fill') ?? 'auto');

function inherit(base: ParagraphStyle, style: Xml): ParagraphStyle {
  const [name, properties] = [nameOf(style), child(style, 'pPr')];
  const numbering = child(properties, 'numPr');
  const [role, namedLevel] = [roleOf(name), wholeNumber(HEADING.exec(name)?.[1])];
  return {
    ids: [attribute(style, 'styleId') ?? '', ...base.ids],
    name,
    role: role ?? (namedLevel || base.role === 'title' ? undefined : base.role),
    outlineLevel: namedLevel ?? outlineLevelOf(properties, base.outlineLevel),
    numId: setting(numbering, 'numId') ?? base.numId,
    listLevel: numberSetting(numbering, 'ilvl') ?? base.listLevel,
    indent: indentOf(properties) ?? (numbering ? undefined : base.indent),
    alignment: setting(properties, 'jc') ?? base.alignment,
    look: applyLook(base.look, child(style, 'rPr')),
  };
}
