import { convertDocument } from '../../core/conversion/convert-document.ts';
import { docx } from './docx.ts';

export const convertDocx = (body, parts?) => convertDocument({ file: docx(body, parts), format: 'word' });

/** The Markdown's lines, without the empty ones and without escapes. */
export const linesOf = async (body, parts?) =>
  (await convertDocx(body, parts)).markdown
    .replace(/\\(?=\S)/g, '')
    .split('\n')
    .filter((line) => line.trim() && line.trim() !== '<!-- -->');
