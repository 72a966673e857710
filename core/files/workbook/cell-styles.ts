/** In the order of their styles. The first is the one that a workbook must have, and that no cell here uses. */
export const LOOKS = ['default', 'plain', 'header', 'entry', 'title', 'note'] as const;
export type Look = (typeof LOOKS)[number];

const [INK, ACCENT, WHITE, LINE] = ['FF17211F', 'FF0B6B5C', 'FFFFFFFF', 'FFDDE2DE'];
/** The built-in number format "@". */
const AS_TEXT = 49;

const font = (size: number, colour: string, weight = '') =>
  `<font>${weight}<sz val="${size}"/><color rgb="${colour}"/><name val="Calibri"/><family val="2"/></font>`;

const FONTS = {
  body: font(11, INK),
  reversed: font(11, WHITE, '<b/>'),
  large: font(18, ACCENT, '<b/>'),
};

// A spreadsheet reserves the first two fills.
const FILLS = {
  none: '<patternFill patternType="none"/>',
  reserved: '<patternFill patternType="gray125"/>',
  accent: `<patternFill patternType="solid"><fgColor rgb="${ACCENT}"/></patternFill>`,
};

const BORDERS = {
  none: '<left/><right/><top/><bottom/>',
  below: `<left/><right/><top/><bottom style="thin"><color rgb="${LINE}"/></bottom>`,
};

function style(
  fontName: keyof typeof FONTS,
  fill: keyof typeof FILLS,
  border: keyof typeof BORDERS,
  wrapping = 'wrapText="1"',
): string {
  const at = (list: object, name: string) => Object.keys(list).indexOf(name);
  return `<xf numFmtId="${AS_TEXT}" fontId="${at(FONTS, fontName)}" fillId="${at(FILLS, fill)}" borderId="${at(BORDERS, border)}"
    xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment vertical="center" ${wrapping}/></xf>`;
}

const DEFAULT = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>';

const STYLE_OF: Record<Look, string> = {
  default: DEFAULT,
  plain: style('body', 'none', 'none'),
  header: style('reversed', 'accent', 'none'),
  entry: style('body', 'none', 'below'),
  title: style('large', 'none', 'none', ''),
  note: style('body', 'none', 'below'),
};

const list = (name: string, items: string[]) => `<${name} count="${items.length}">${items.join('')}</${name}>`;
const each = (name: string, items: object) => Object.values(items).map((inner) => `<${name}>${inner}</${name}>`);

export const STYLES = [
  list('fonts', Object.values(FONTS)),
  list('fills', each('fill', FILLS)),
  list('borders', each('border', BORDERS)),
  list('cellStyleXfs', [DEFAULT]),
  list(
    'cellXfs',
    LOOKS.map((look) => STYLE_OF[look]),
  ),
  list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join('');
