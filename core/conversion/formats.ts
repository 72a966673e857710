import { invalid } from '../errors.ts';
import type { InputFile } from '../files/faults.ts';
import { MAX_FILE_BYTES } from '../policies/carry-file.ts';
import { cleanLine } from '../text.ts';
import type { SourceFormat } from './extraction.ts';

export const ZIP_NAME = /\.zip$/i;
export const MARKDOWN_NAME = /\.(md|markdown|mdown)$/i;
/** Those that cannot be converted are among them, so that a folder's are named rather than passed over. */
export const DOCUMENT_NAME = /\.(doc[xm]?|dot[xm]?|pdf|html?|rtf|odt|pages|gdoc)$/i;

/** What a repository, Word or macOS keeps beside the policies. Named directly, any file is read. */
export const NOT_A_POLICY = /^([._]|~\$|node_modules$|(readme|licen[cs]e|changelog|contributing)\.)/i;

const OLE = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';
const SIGNATURES = [OLE, 'PK\x03\x04', '%PDF-', '{\\rtf'];
const AS_DOCX = 'save it as a Word document (.docx)';

export const unconvertible = (cause: string) => invalid('unconvertible_file', cause);

/** The name under which a PDF is attached to the policy that it became. */
export const attachedNameOf = (name: string): string =>
  `${cleanLine(name.replace(/^.*[\\/]|\.pdf$/gis, '').replaceAll(':', ' '))}.pdf`;

/** By its content where that tells, since files get renamed. Anything else is taken for Markdown. */
export function formatOf({ name, bytes }: InputFile): SourceFormat | 'markdown' {
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const opening = content.toString('latin1', 0, 1024);
  const isNamed = (extensions: string) => new RegExp(`\\.(${extensions})$`, 'i').test(name);
  if (!DOCUMENT_NAME.test(name) && !SIGNATURES.some((each) => opening.startsWith(each))) return 'markdown';

  if (bytes.length === 0) throw unconvertible('The file is empty. If it is kept in a cloud drive, download it first.');
  if (bytes.length > MAX_FILE_BYTES)
    throw unconvertible('The file is over 25 MB. Compress its pictures, or split it into several policies.');
  if (opening.startsWith(OLE))
    throw unconvertible(
      content.includes(Buffer.from('EncryptedPackage', 'utf16le'))
        ? 'The file is encrypted. Open it in Word, remove its password or sensitivity label, and save it again.'
        : `This is an old Word file (.doc). Open it in Word, and ${AS_DOCX}.`,
    );
  if (opening.startsWith('{\\rtf')) throw unconvertible(`This is Rich Text (.rtf). Open it in Word, and ${AS_DOCX}.`);
  if (isNamed('gdoc')) throw unconvertible('This is only a link to Google Docs. Download the document as .docx.');
  if (isNamed('odt|pages') || opening.includes('application/vnd.oasis.opendocument'))
    throw unconvertible(`This is an OpenDocument or Pages file. Open it, and ${AS_DOCX}.`);
  if (opening.startsWith('PK')) return 'word';
  if (isNamed('pdf') ? opening.includes('%PDF-') : opening.startsWith('%PDF-')) return 'pdf';
  if (/^MIME-Version:|^Content-Type: multipart\/related/im.test(opening) && !isNamed('html?'))
    throw unconvertible(`This is a web archive, as Confluence exports. Open it in Word, and ${AS_DOCX}.`);
  if (isNamed('html?') || /<(!doctype html|html)[\s>]/i.test(opening)) return 'html';
  throw unconvertible(
    `The file is damaged, or is not the ${isNamed('pdf') ? 'PDF' : 'Word document'} that its name says. Save or download it again.`,
  );
}
