import { defaultOptions, type HElement, renderAsync } from 'docx-preview';
import { writeInNumbers } from './write-in-numbers.ts';

/** In a narrower frame a whole page could not be read, so its text is wrapped instead. */
const LEAST_WIDTH = 480;
const WRAPPED =
  'section.docx { box-sizing: border-box; width: 100% !important; min-height: 0 !important; padding: 12px !important; overflow-x: auto !important; } .docx-wrapper { min-width: 0; }';

const SHEETS = `
  body { margin: 0; }
  .docx-wrapper { box-sizing: border-box; min-width: fit-content; padding: 12px !important; background: #ecefeb !important; }
  .docx-wrapper > section.docx { margin-bottom: 12px !important; box-shadow: 0 1px 3px #0003 !important; }
  ins { color: #0b6b5c; }
  del { color: #a92a1f; }`;

/** Elements are made in the console's page, whose security policy allows no style attribute. Links lead nowhere. */
function element(given: HElement | Node | string): Node {
  if (typeof given === 'string' || given instanceof Node || given.tagName === '#comment')
    return defaultOptions.h(given);
  const { style, children, href: _, ...rest } = given;
  const node = defaultOptions.h({
    ...rest,
    children: children?.map(element),
    ...(typeof style !== 'string' && { style }),
  });
  if (typeof style === 'string') (node as HTMLElement).style.cssText = style;
  return node;
}

/** Draws a Word file much as Word would, by a reader that shares nothing with the converter. No script runs in the frame. */
export async function drawWord(file: Blob, frame: HTMLIFrameElement): Promise<void> {
  const page = frame.contentDocument;
  if (!page) throw new Error('The frame is closed.');
  const options = { h: element, useBase64URL: true, renderChanges: true, renderAltChunks: false };
  await renderAsync(writeInNumbers(new Uint8Array(await file.arrayBuffer())), page.body, page.head, options);
  const width = page.documentElement.clientWidth;
  const textContent = SHEETS + (width < LEAST_WIDTH ? WRAPPED : '');
  page.head.append(Object.assign(page.createElement('style'), { textContent }));
  const sheet = page.querySelector<HTMLElement>('section.docx');
  const zoom = width / ((sheet?.offsetWidth ?? 0) + 24);
  page.body.style.setProperty('zoom', String(Math.min(1, zoom)));
}
