import { Inflate } from 'fflate';
import { unescaped, walkXml } from '../files/workbook/xml.ts';
import { fault } from './fault.ts';
import type { Fields } from './header.ts';
import type { Reading } from './read-markdown.ts';

const MAX_UNPACKED_BYTES = 32 * 1024 * 1024;
/** Deflate makes at most about a thousand bytes of one, so a slice cannot go far past the limit. */
const SLICE_BYTES = 4096;
/** Attributes that draw.io keeps for itself. */
const NOT_DATA = ['id', 'label'];

class TooLarge extends Error {}

/** The data of a `.drawio` file's first page (Edit Data, with nothing selected), as a header. */
export function readDiagram(text: string): Reading {
  const lineAt = (pattern: RegExp) => text.slice(0, Math.max(0, text.search(pattern))).split('\n').length;
  const refusal = (message: string): Reading => ({
    header: { line: 1, fields: new Map() },
    sections: [],
    faults: [fault(1, 'unreadable_file', message)],
  });
  try {
    const page = firstPage(new TextEncoder().encode(text));
    if (!page) return refusal('This is not a draw.io file with a page. Save it from draw.io as a .drawio file.');
    const packed = page.packed.trim();
    const data = packed ? firstPage(unpack(packed))?.data : page.data;
    const line = lineAt(page.data ? /<(object|UserObject)\b/ : /<diagram\b/);
    const fields: Fields = new Map();
    for (const [name, value] of Object.entries(data ?? {}))
      if (!NOT_DATA.includes(name)) fields.set(name, { line, value: unescaped(value) });
    return { header: { line, fields, isOfDiagram: true }, sections: [], faults: [] };
  } catch (error) {
    return refusal(
      error instanceof TooLarge
        ? 'The first page unpacks to over 32 MB. Move its pictures to another page.'
        : 'The diagram is damaged, so its data cannot be read. Restore it, or save it again from draw.io.',
    );
  }
}

interface Page {
  /** Its drawing, where that is compressed. */
  packed: string;
  data?: Record<string, string>;
}

function firstPage(xml: Uint8Array): Page | undefined {
  const page: Page = { packed: '' };
  const path: string[] = [];
  let pages = 0;
  walkXml(xml, {
    open(name, attributes) {
      if (path[0] === 'mxfile' && path.length === 1 && name === 'diagram') pages++;
      const isData = name === 'object' || (name === 'UserObject' && attributes().id === '0');
      if (pages === 1 && path.at(-1) === 'root' && isData) page.data ??= attributes();
      path.push(name);
    },
    text(text) {
      if (pages === 1 && path.at(-1) === 'diagram') page.packed += text;
    },
    close: () => void path.pop(),
  });
  if (path.length > 0) throw new SyntaxError('The XML ends early.');
  return pages > 0 ? page : undefined;
}

/** draw.io escapes a page as for a URL, deflates that, and writes it in base64. */
function unpack(packed: string): Uint8Array {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const decoder = new TextDecoder();
  let escaped = '';
  const inflate = new Inflate((chunk) => {
    escaped += decoder.decode(chunk, { stream: true });
    if (escaped.length > MAX_UNPACKED_BYTES) throw new TooLarge();
  });
  for (let at = 0; at < bytes.length; at += SLICE_BYTES)
    inflate.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
  const drawing = escaped.startsWith('<') ? escaped : decodeURIComponent(escaped);
  if (!drawing.includes('<mxGraphModel')) throw new SyntaxError('The page holds no drawing.');
  return new TextEncoder().encode(`<mxfile><diagram>${drawing}</diagram></mxfile>`);
}
