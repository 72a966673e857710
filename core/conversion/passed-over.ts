import { type Finding, type InputFile, WHOLE_FILE } from '../files/faults.ts';
import { listOf, quoted } from '../text.ts';
import { MARKDOWN_NAME } from './formats.ts';

const OTHER_DOCUMENT =
  /\.(txt|mdx|rst|adoc|tex|wpd|wps|pub|one|xps|mht(ml)?|msg|eml|xls[xm]?|ods|pptx?|odp|zip|7z|rar)$/i;
const PICTURE = /\.(png|jpe?g|tiff?|heic|bmp)$/i;
const PICTURE_FOLDER = /(^|[\\/])(im(g|ages?)|assets|static|media|[^\\/]*(files|\.fld))[\\/]/i;
const MAX_NAMED = 20;

/** A file that cannot be imported, though it may be a policy: a spreadsheet, say, or a photograph of a page. */
export const mayBePolicy = (path: string): boolean =>
  OTHER_DOCUMENT.test(path) || (PICTURE.test(path) && !PICTURE_FOLDER.test(path));

/** One warning for those of `others` that no text among `files` uses. Their paths are from `root`. */
export function passedOver(root: string, others: string[], files: InputFile[]): Finding[] {
  if (others.length === 0) return [];
  const texts = files
    .filter(({ name }) => MARKDOWN_NAME.test(name) || /\.html?$/i.test(name))
    .map(({ bytes }) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  const isUsed = (path: string) => {
    const name = path.replace(/^.*[\\/]/s, '');
    const spellings = [name, encodeURI(name), Buffer.from(name, 'utf16le')];
    return texts.some((text) => spellings.some((spelling) => text.includes(spelling)));
  };
  const unused = others.filter((path) => !isUsed(path)).sort();
  if (unused.length === 0) return [];
  const more = unused.length > MAX_NAMED ? [`${unused.length - MAX_NAMED} more`] : [];
  const names = listOf([...unused.slice(0, MAX_NAMED).map(quoted), ...more]);
  const message = `Left out: ${names}. Save any that is a policy as Word, PDF or Markdown. A zip is opened only if you name it.`;
  return [{ file: root, line: WHOLE_FILE, message }];
}
