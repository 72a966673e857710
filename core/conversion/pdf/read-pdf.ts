import { h } from 'hastscript';
import type { InputFile } from '../../files/faults.ts';
import { cleanLine } from '../../text.ts';
import type { Extraction } from '../extraction.ts';
import { suggestFromText } from '../suggest-from-text.ts';
import { authorityNotice } from './authority-notice.ts';
import { findTitle } from './find-title.ts';
import { layOut } from './lay-out.ts';
import { damagedPdf, type PdfDocument, withPdf } from './open-pdf.ts';
import { isLine, type Page } from './page.ts';
import { readPage } from './read-page.ts';
import { hasText, isGarbled, remarksOn } from './remarks.ts';
import { toRichText } from './to-rich-text.ts';

/** A PDF says only where each word is printed, so its paragraphs, headings and tables are told from their looks. */
export async function readPdf(file: InputFile): Promise<Extraction> {
  const { pages, unreadable, info } = await withPdf(file.bytes, readPages);
  const layout = layOut(pages);
  const { title, lines: titleLines, letterhead } = findTitle(layout, cleanLine(String(info.Title ?? '')));
  const flow = layout.flow.filter((part) => !isLine(part) || ![letterhead, ...titleLines].includes(part));
  const { body, notes } = toRichText({ ...layout, flow });
  if (letterhead) body.children.unshift(h('p', h('strong', letterhead.text)));
  const margins = [...new Set(layout.furniture.map(({ text }) => text))];
  const stated = suggestFromText(body, { margins, declaredLanguage: String(info.Language ?? '') });
  const suggested = { ...stated, title: title ?? stated.title };
  body.children.unshift(authorityNotice(file.name, pages.some(hasText), suggested.language));
  return { body, notes, pictures: [], suggested, remarks: remarksOn(pages, unreadable, layout) };
}

async function readPages(pdf: PdfDocument) {
  const [pages, damaged, garbled]: [Page[], number[], number[]] = [[], [], []];
  for (let number = 1; number <= pdf.numPages; number++) {
    const source = await pdf.getPage(number).catch(() => undefined);
    const page = source && (await readPage(source).catch(() => undefined));
    source?.cleanup();
    if (page && !isGarbled(page)) pages.push(page);
    else (page ? garbled : damaged).push(number);
  }
  if (damaged.length === pdf.numPages) throw damagedPdf();
  const metadata = await pdf.getMetadata().catch(() => undefined);
  const info: { Title?: unknown; Language?: unknown } = metadata?.info ?? {};
  return { pages, unreadable: [...damaged, ...garbled].sort((a, b) => a - b), info };
}
