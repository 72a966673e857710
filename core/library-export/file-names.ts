import { NOT_A_POLICY } from '../conversion/formats.ts';
import { keyFrom } from '../policies/identify-policies.ts';
import { originalOf } from '../policies/read-translations.ts';

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
/** Leaves room for a number, a language and the ending within a file system's 255 bytes. */
const MOST_STEM_BYTES = 200;

/** macOS and Windows take names that differ only in case, or in how an accent is composed, for one. */
export const samePath = (path: string): string => path.normalize('NFC').toUpperCase().toLowerCase();

/** Whether a path stays inside its folder, and can be made on every usual system. */
export const isPortablePath = (path: string): boolean =>
  Buffer.byteLength(path) <= 900 &&
  path
    .split('/')
    .every(
      (name) =>
        !/^(|\.git|[a-z]*~\d)$|[. ]$|[<>:"\\|?*\p{Cc}]/iu.test(name) &&
        !WINDOWS_DEVICE.test(name) &&
        Buffer.byteLength(name) <= 255,
    );

/** Gives out names within one folder: each portable, unlike the others, and one that an import reads as a policy. */
export function namer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const letters = [...(keyFrom(wanted) || 'untitled')];
    while (Buffer.byteLength(letters.join('')) > MOST_STEM_BYTES) letters.pop();
    let stem = letters.join('');
    if (originalOf(`${stem}.md`) || stem.endsWith('.')) stem = stem.replaceAll('.', '-');
    if ([stem, `${stem}.md`].some((name) => NOT_A_POLICY.test(name) || WINDOWS_DEVICE.test(name)))
      stem = `policy-${stem}`;
    let name = stem;
    for (let count = 2; taken.has(samePath(name)); count++) name = `${stem}-${count}`;
    taken.add(samePath(name));
    return name;
  };
}

/** `travel.es.md`. A code that could be any word, such as `fil`, is marked as a language. */
export function translationName(stem: string, language: string): string {
  const plain = `${stem}.${language}.md`;
  return originalOf(plain)?.language === language ? plain : `${stem}.lang-${language}.md`;
}
