import { createHash } from 'node:crypto';
import { invalid } from '../errors.ts';
import { quoted } from '../text.ts';
import type { CarriedFile } from './version-content.ts';

export const MAX_FILE_BYTES = 25 * 1024 * 1024;

const OFFICE = 'application/vnd.openxmlformats-officedocument';

/** Only kinds that cannot run as a page, and only if the content is what the name says. */
const KINDS: [extension: RegExp, start: RegExp, mediaType: string][] = [
  [/\.png$/i, /^\x89PNG/, 'image/png'],
  [/\.jpe?g$/i, /^\xff\xd8\xff/, 'image/jpeg'],
  [/\.gif$/i, /^GIF8/, 'image/gif'],
  [/\.webp$/i, /^RIFF.{4}WEBP/s, 'image/webp'],
  [/\.pdf$/i, /^%PDF-/, 'application/pdf'],
  [/\.docx$/i, /^PK/, `${OFFICE}.wordprocessingml.document`],
  [/\.xlsx$/i, /^PK/, `${OFFICE}.spreadsheetml.sheet`],
  [/\.pptx$/i, /^PK/, `${OFFICE}.presentationml.presentation`],
];

const openingOf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, 12));

/** By its content alone, which does not tell Office files apart. */
export const mediaTypeOf = (bytes: Uint8Array): string | undefined =>
  KINDS.find(([, start]) => start.test(openingOf(bytes)))?.[2];

/** A file that a policy names, as an image in its text or an attachment. `read` gives undefined if it is not there. */
export function carryFile(
  name: string,
  use: CarriedFile['use'],
  read: ((path: string) => Uint8Array | undefined) | undefined,
): CarriedFile {
  const refuse = (cause: string) => invalid('unusable_file', `The ${use} ${quoted(name)} ${cause}.`);
  // GitHub's own links to pictures end so.
  const path = name.replace(/\?raw=\w+$/, '');
  const kinds = KINDS.filter(([, , mediaType]) => use === 'attachment' || mediaType.startsWith('image/'));
  const [, start, mediaType] = kinds.find(([extension]) => extension.test(path)) ?? [];
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(name)) throw refuse('is kept elsewhere, where it could change');
  if (!start || !mediaType)
    throw refuse(
      `is not a PNG, JPEG, GIF or WebP${use === 'attachment' ? ', nor a PDF, Word, Excel or PowerPoint file' : ''}`,
    );
  const bytes = read?.(name) ?? firstFound(otherPlacesOf(path), read);
  if (!bytes) throw refuse('is not in the folder that is being imported');
  if (bytes.length > MAX_FILE_BYTES) throw refuse('is over 25 MB');
  if (!start.test(openingOf(bytes))) throw refuse('is not the kind of file that its name says');
  return { name, use, mediaType, size: bytes.length, hash: createHash('sha256').update(bytes).digest('hex'), bytes };
}

const MOST_FOLDERS_UP = 6;

/** A path that begins with `/` starts at the top of a site or wiki, which is some folder above. */
function otherPlacesOf(name: string): string[] {
  const path = name.replaceAll('\\', '/');
  if (!path.startsWith('/')) return [path];
  return Array.from({ length: MOST_FOLDERS_UP }, (_, up) => `./${'../'.repeat(up)}`).flatMap((top) => [
    top + path.slice(1),
    `${top}static${path}`,
  ]);
}

function firstFound(paths: string[], read?: (path: string) => Uint8Array | undefined): Uint8Array | undefined {
  for (const path of paths) {
    const bytes = read?.(path);
    if (bytes) return bytes;
  }
  return undefined;
}
