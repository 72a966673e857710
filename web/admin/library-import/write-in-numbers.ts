import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { countClauses, part, setting } from './count-clauses.ts';

const BODY = 'word/document.xml';

/**
 * The file with its automatic numbers typed in. docx-preview knows no overrides, restarts or linked lists, and would
 * draw many clause numbers wrongly or as bullets.
 */
export function writeInNumbers(file: Uint8Array): Uint8Array {
  const parts = unzipSync(file);
  const [body, numbering, styles] = [BODY, 'word/numbering.xml', 'word/styles.xml'].map(
    (path) => parts[path] && new DOMParser().parseFromString(strFromU8(parts[path]), 'application/xml').documentElement,
  );
  if (!body || !numbering || body.querySelector('parsererror')) return file;

  function make(name: string, ...children: (Node | string)[]): Element {
    const element = new Document().createElementNS(body?.namespaceURI ?? null, `w:${name}`);
    element.append(...children);
    return element;
  }
  const next = countClauses(numbering, styles);
  for (const paragraph of [...body.getElementsByTagNameNS(body.namespaceURI, 'p')].filter(isCounted)) {
    const properties = part(paragraph, 'pPr') ?? make('pPr');
    const numbered = next(properties);
    if (!numbered) continue;
    const { label, level } = numbered;
    const none = make('numId');
    none.setAttributeNS(body.namespaceURI, 'w:val', '0');
    part(properties, 'numPr')?.remove();
    properties.append(make('numPr', none));
    const indent = part(part(level, 'pPr'), 'ind');
    if (indent && !part(properties, 'ind')) properties.append(indent.cloneNode());
    const gap = setting(level, 'suff') === 'nothing' ? '' : '\u2002';
    paragraph.prepend(properties, make('r', make('t', label && label + gap)));
  }
  return zipSync({ ...parts, [BODY]: strToU8(new XMLSerializer().serializeToString(body)) }, { level: 0 });
}

/** Not one that is deleted, that only ends a section, or that is in the copy of a text box which is not drawn. */
function isCounted(paragraph: Element): boolean {
  const properties = part(paragraph, 'pPr');
  const mark = part(properties, 'rPr');
  const isBreak = part(properties, 'sectPr') && !paragraph.textContent;
  return !(part(mark, 'del') || part(mark, 'moveFrom') || isBreak || paragraph.closest('Choice'));
}
