import { posix } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { indexBy, remembered } from '../../collections.ts';
import { type InputFile, UnreadableFile } from '../../files/faults.ts';
import { listZip } from '../../files/read-zip.ts';
import { unconvertible } from '../formats.ts';
import { attribute, childrenNamed, damaged, parseXml, type Xml } from './xml-tree.ts';

export const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;

/** One XML file of a document, and the way to those that it refers to. */
export interface Part {
  root: Xml;
  /** By the last word of the relationship's type, which strict files share. */
  related(type: string): Part | undefined;
  partAt(id: string | undefined): Part | undefined;
  bytesAt(id: string | undefined): Uint8Array | undefined;
  /** Of something outside the file. */
  addressAt(id: string | undefined): string | undefined;
}

export interface WordDocument {
  main: Part;
  coreProperties?: Xml;
  customProperties?: Xml;
}

const OTHER_KINDS: [RegExp, string][] = [
  [/^xl\//, 'This is an Excel workbook, not a Word document. Paste its text into Word, and save it as .docx.'],
  [/^ppt\//, 'This is a PowerPoint presentation, not a Word document. Save it as a PDF.'],
  [/^index\/.*\.iwa$/, 'This is a Pages file. Open it, and export it as a Word document (.docx).'],
];
const PLAIN_ZIP = 'This is a zip with no Word document of its own. Unpack it, or give it a name that ends in .zip.';

export function openDocument(file: InputFile): WordDocument {
  const entries = indexBy(
    inWordsTerms(() => listZip(file)),
    ({ path }) => path.toLowerCase().replace(/^\//, ''),
  );
  if ([...entries.values()].reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_BYTES)
    throw unconvertible('The file is over 200 MB unpacked. Compress its pictures, or split it into several policies.');

  // Each is unpacked once however often it is named, so the limit holds.
  const unpacked = new Map<string, Uint8Array | undefined>();
  const parts = new Map<string, Part | undefined>();
  const bytesOf = (path: string) =>
    remembered(unpacked, path, () => inWordsTerms(() => entries.get(path)?.read().bytes));
  const xmlOf = (path: string) => {
    const bytes = bytesOf(path);
    return bytes && parseXml(bytes, path);
  };
  const partOf = (path: string | undefined): Part | undefined =>
    path === undefined
      ? undefined
      : remembered(parts, path, () => {
          const root = xmlOf(path);
          return root && { root, ...relationshipsOf(path) };
        });

  function relationshipsOf(path: string): Omit<Part, 'root'> {
    const folder = posix.dirname(path);
    const listed = xmlOf(posix.join(folder, '_rels', `${posix.basename(path)}.rels`));
    const all = childrenNamed(listed, 'Relationship').map((each) => {
      const target = attribute(each, 'Target') ?? '';
      const isOutside = attribute(each, 'TargetMode') === 'External';
      return {
        id: attribute(each, 'Id'),
        type: attribute(each, 'Type')?.split('/').at(-1),
        address: isOutside || target.startsWith('#') ? target : undefined,
        path: isOutside ? undefined : posix.resolve('/', folder, unescapeUrl(target)).slice(1).toLowerCase(),
      };
    });
    const byId = indexBy(all, ({ id }) => id);
    return {
      related: (type) => partOf(all.find((each) => each.type === type)?.path),
      partAt: (id) => partOf(byId.get(id)?.path),
      bytesAt: (id) => bytesOf(byId.get(id)?.path ?? ''),
      addressAt: (id) => byId.get(id)?.address,
    };
  }

  const paths = [...entries.keys()];
  if (!paths.some((path) => path.startsWith('word/'))) {
    const [, refusal] = OTHER_KINDS.find(([pattern]) => paths.some((path) => pattern.test(path))) ?? [];
    if (refusal || !entries.has('_rels/.rels')) throw unconvertible(refusal ?? PLAIN_ZIP);
  }
  const whole = relationshipsOf('');
  const main = whole.related('officeDocument') ?? partOf('word/document.xml');
  if (main?.root.name !== 'document') throw damaged('its text is missing');
  return {
    main,
    coreProperties: whole.related('core-properties')?.root,
    customProperties: (whole.related('custom-properties') ?? whole.related('customProperties'))?.root,
  };
}

/** Its owner does not think of a Word file as a zip. */
function inWordsTerms<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    if (error.faults.some(({ message }) => message.startsWith('The zip is encrypted')))
      throw unconvertible('The file is encrypted. Save a copy without its password.');
    throw unconvertible('The file is damaged or incomplete. Download it again, or open it in Word and save a copy.');
  }
}
