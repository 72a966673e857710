import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { invalid } from '../errors.ts';
import { quoted } from '../text.ts';
import { encodingOptions } from './encoding-options.ts';
import { type Findings, type InputFile, OpenQuestions, unreadable } from './faults.ts';

const MARKED_ENCODINGS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const BINARY_FORMATS: [what: string, mark: number[]][] = [
  ['a zip, Excel or Word file', [0x50, 0x4b, 3, 4]],
  ['an old Excel or Word file', [0xd0, 0xcf, 0x11, 0xe0]],
  ['a PDF', [0x25, 0x50, 0x44, 0x46, 0x2d]],
  ['a compressed file', [0x1f, 0x8b]],
];

/** The encoding that a file was saved in. */
export function encodingOf(file: InputFile, findings: Findings, chosenEncoding?: string): string {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const startsWith = ([, mark]: [string, number[]]) => mark.every((byte, index) => bytes[index] === byte);

  const [format] = BINARY_FORMATS.find(startsWith) ?? [];
  if (format) throw unreadable(file.name, 1, `This is ${format}, not text. Save it as UTF-8 text and try again.`);
  if (chosenEncoding && !iconv.encodingExists(chosenEncoding)) {
    throw invalid('unknown_encoding', `${quoted(chosenEncoding)} is no known encoding. Try windows-1252 or shift_jis.`);
  }

  return (
    MARKED_ENCODINGS.find(startsWith)?.[0] ??
    unmarkedUtf16(bytes) ??
    // One choice holds for a whole zip or folder, of which Excel may have saved a single file.
    (isUtf8(bytes) ? 'utf-8' : (chosenEncoding ?? westernOrRefuse(file.name, bytes, findings)))
  );
}

/** A file's text, however it was saved, with `\n` line endings. */
export function decodeText(file: InputFile, findings: Findings, chosenEncoding?: string): string {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const encoding = encodingOf(file, findings, chosenEncoding);
  const text = iconv
    .decode(encoding === 'utf-8' ? withoutReturns(bytes) : bytes, encoding)
    .replace(/\r{1,3}\n|\r/g, '\n')
    // Files that were joined carry marks in the middle; DOS ended a file with Ctrl-Z.
    .replaceAll('\ufeff', '')
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what is being removed
    .replace(/(?<![\x1a\0])[\x1a\0]+\n?$/, '');

  const isSound = encoding === 'utf-8' && isUtf8(bytes);
  const damage = text.search(isSound ? /\0/ : /[\0\ufffd\p{Surrogate}]/u);
  if (damage >= 0) {
    const message = `This line holds bytes that are not ${encoding} text. Save the file as UTF-8 and try again.`;
    throw unreadable(file.name, lineAt(text, damage), message);
  }
  return text.normalize('NFC');
}

/** Windows' line endings are the usual case, and replacing a million in a string takes several times its size. */
function withoutReturns(bytes: Buffer): Buffer {
  if (!bytes.includes('\r\n')) return bytes;
  const kept = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte !== 13 || bytes[at + 1] !== 10) kept[length++] = byte;
  }
  return kept.subarray(0, length);
}

const lineAt = (text: string, offset: number) => text.slice(0, offset).split(/\r{1,3}\n|[\r\n]/).length;

/** In UTF-16, every space, comma and line break has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = (side: number) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(3, sample.length / 40)) return undefined;
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : undefined;
}

/**
 * Excel on a Western European Windows saves in Windows-1252, where accents stand singly among plain
 * letters. Anything else could be one of many code pages, and only the user knows which.
 */
function westernOrRefuse(name: string, bytes: Buffer, findings: Findings): string {
  const asUtf8 = bytes.toString('utf8', 0, 1_000_000);
  const count = (pattern: RegExp) => asUtf8.match(pattern)?.length ?? 0;
  // It is UTF-8 with some damage, which is then reported at its line.
  if (count(/[\x80-\ufffc]/g) > count(/\ufffd/g)) return 'utf-8';

  const raw = bytes.toString('latin1');
  const text = iconv.decode(bytes, 'windows-1252');
  const foreign = [
    raw.search(/[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]/),
    text.search(/\ufffd|\p{L}[‚ƒ„†‡ˆ‰‹›˜¡-¬¯-³¶¸-¿×÷]\p{L}|\p{Ll}[ŠŒŽŸ]/u),
  ].find((offset) => offset >= 0);
  if (foreign !== undefined) {
    const message =
      'The file is not UTF-8, and its encoding cannot be told from its bytes. Save it as UTF-8, or choose its encoding.';
    const line = lineAt(text, foreign);
    throw new OpenQuestions([{ file: name, line, message, choice: 'encoding', options: encodingOptions(raw) }]);
  }
  const offset = raw.search(/[\x80-\xff]/);
  const word =
    text.slice(Math.max(0, offset - 30), offset).match(/[^\s,;"]*$/)?.[0] +
    (text.slice(offset).match(/^.[^\s,;"]{0,30}/)?.[0] ?? '');
  findings.assume({
    file: name,
    line: lineAt(text, offset),
    message:
      `The file is not UTF-8, so it was read as Windows-1252, which gives ${quoted(word)} here. ` +
      'If that is wrong, choose its encoding.',
    choice: 'encoding',
    options: encodingOptions(raw),
    assumed: 'windows-1252',
  });
  return 'windows-1252';
}
