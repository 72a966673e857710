import { strToU8, zipSync } from 'fflate';

// Word files written by hand, so that a test shows the very XML that it is about.

const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006';
const NAMESPACES = `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="${OFFICE}/relationships"`;

export const set = (name, value) => `<w:${name} w:val="${value}"/>`;
export const run = (text, look = '') => `<w:r><w:rPr>${look}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
/** `content` is plain text, or XML. */
export const p = (content, properties = '') =>
  `<w:p><w:pPr>${properties}</w:pPr>${content.startsWith('<') || !content ? content : run(content)}</w:p>`;
export const styled = (id, content) => p(content, set('pStyle', id));
export const bold = (text, size?) => p(run(text, `<w:b/>${size ? set('sz', size * 2) : ''}`));
export const numPr = (id, level = 0) => `<w:numPr>${set('ilvl', level)}${set('numId', id)}</w:numPr>`;
export const item = (id, level, content) => p(content, numPr(id, level));

export const cell = (content, properties = '') =>
  `<w:tc><w:tcPr>${properties}</w:tcPr>${/^<w:(p|tbl)>/.test(content) ? content : p(content)}</w:tc>`;
export const row = (cells, properties = '') =>
  `<w:tr><w:trPr>${properties}</w:trPr>${cells.map((each) => (each.startsWith('<w:tc>') ? each : cell(each))).join('')}</w:tr>`;
export const table = (...rows) =>
  `<w:tbl>${rows.map((each) => (Array.isArray(each) ? row(each) : each)).join('')}</w:tbl>`;

export const mark = (type) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
export const opening = (instruction) => `${mark('begin')}<w:r><w:instrText>${instruction}</w:instrText></w:r>`;
export const field = (instruction, result) => opening(instruction) + mark('separate') + run(result) + mark('end');

export const style = (id, name, properties = '', rest = '') =>
  `<w:style w:type="paragraph" w:styleId="${id}">${set('name', name)}${rest}<w:pPr>${properties}</w:pPr></w:style>`;

/** Each level is `[format, pattern, more XML]`. */
export const abstractList = (id, levels, more = '') =>
  `<w:abstractNum w:abstractNumId="${id}">${more}${levels
    .map(
      ([format, pattern, extra = ''], at) =>
        `<w:lvl w:ilvl="${at}">${extra}${set('start', 1)}${set('numFmt', format)}${set('lvlText', pattern)}<w:pPr><w:ind w:left="${720 * (at + 1)}"/></w:pPr></w:lvl>`,
    )
    .join('')}</w:abstractNum>`;
export const instance = (id, abstractId, overrides = '') =>
  `<w:num w:numId="${id}">${set('abstractNumId', abstractId)}${overrides}</w:num>`;
export const list = (id, ...levels) => abstractList(id, levels) + instance(id, id);

const BUILT_IN = [1, 2, 3].map((level) => style(`H${level}`, `heading ${level}`)).join('') + style('Title', 'Title');

const relationships = (entries) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${entries
    .map(
      ([id, type, target]) =>
        `<Relationship Id="${id}" Type="${OFFICE}/relationships/${type}" Target="${target}"${target.includes(':') ? ' TargetMode="External"' : ''}/>`,
    )
    .join('')}</Relationships>`;

/** `parts` are the insides of styles, numbering, footnotes and the like. A part's or file's name is also its id. */
export function docxParts(body, { links = {}, files = {}, title = '', properties = {}, ...parts } = {}) {
  const all = { ...parts, styles: BUILT_IN + (parts.styles ?? '') };
  const custom = Object.entries(properties).map(
    ([name, value]) => `<property name="${name}"><vt:lpwstr>${value}</vt:lpwstr></property>`,
  );
  return {
    '_rels/.rels': relationships([
      ['main', 'officeDocument', 'word/document.xml'],
      ['core', 'core-properties', 'docProps/core.xml'],
      ['custom', 'custom-properties', 'docProps/custom.xml'],
    ]),
    'docProps/core.xml': `<cp:coreProperties><dc:title>${title}</dc:title><dc:creator>A typist</dc:creator></cp:coreProperties>`,
    'docProps/custom.xml': `<Properties>${custom.join('')}</Properties>`,
    'word/document.xml': `<?xml version="1.0"?><w:document ${NAMESPACES}><w:body>${[body].flat().join('')}</w:body></w:document>`,
    'word/_rels/document.xml.rels': relationships([
      ...Object.keys(all).map((name) => [name, name, `${name}.xml`]),
      ...Object.keys(files).map((name) => [name, 'image', `media/${name}`]),
      ...Object.entries(links).map(([id, address]) => [id, 'hyperlink', address]),
    ]),
    ...Object.fromEntries(
      Object.entries(all).map(([name, xml]) => [`word/${name}.xml`, `<w:${name} ${NAMESPACES}>${xml}</w:${name}>`]),
    ),
    ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`word/media/${name}`, bytes])),
  };
}

export const zipped = (parts) => ({
  name: 'policy.docx',
  bytes: zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([path, content]) => [path, typeof content === 'string' ? strToU8(content) : content]),
    ),
    { level: 1, mtime: '2020-01-01' },
  ),
});

export const docx = (body, parts?) => zipped(docxParts(body, parts));
