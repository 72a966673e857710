import { isUtf8 } from 'node:buffer';
import { crc32, inflateRawSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { cleanLine, quoted } from '../text.ts';
import { type InputFile, unreadable } from './faults.ts';

// fflate's reader shows neither encryption nor checksums, and cuts a file short where the directory understates it.

/** A file in a zip or a folder, which costs nothing until it is read. */
export interface Listed {
  /** Within the zip or folder, with forward slashes. */
  path: string;
  size: number;
  read(): InputFile;
}

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const [LOCAL_HEADER, DIRECTORY_ENTRY, ZIP64_LOCATOR] = [0x04034b50, 0x02014b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
/** In the place of a number that is in the entry's Zip64 field. */
const SEE_ZIP64 = 0xffffffff;
const UNICODE_PATH = 0x7075;
const MAX_ENTRIES = 10_000;

export const isZip = ({ bytes }: InputFile): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && ((bytes[2] === 3 && bytes[3] === 4) || (bytes[2] === 5 && bytes[3] === 6));

const damaged = (zip: InputFile, cause: string) =>
  unreadable(zip.name, 1, `The zip is damaged: ${cause}. Export or download it again.`);

/** What a zip's directory lists. */
export function listZip(zip: InputFile): Listed[] {
  const bytes = Buffer.from(zip.bytes.buffer, zip.bytes.byteOffset, zip.bytes.byteLength);
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damaged(zip, 'its end is missing');
  try {
    const isLarge = end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR;
    const largeEnd = isLarge ? readLong(bytes, end - 12) : 0;
    const count = isLarge ? readLong(bytes, largeEnd + 32) : bytes.readUInt16LE(end + 10);
    let at = isLarge ? readLong(bytes, largeEnd + 48) : bytes.readUInt32LE(end + 16);
    if (count > MAX_ENTRIES)
      throw unreadable(zip.name, 1, 'The zip holds over 10,000 files. Zip only what is to be imported.');

    return Array.from({ length: count }, () => {
      if (bytes.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new RangeError('No entry begins here.');
      const entry = readEntry(bytes, at);
      at = entry.next;
      const read = () => ({ name: `${zip.name}/${entry.path}`, bytes: unpack(zip, bytes, entry) });
      return { path: entry.path, size: entry.size, read };
    });
  } catch (error) {
    throw error instanceof RangeError ? damaged(zip, 'its list of files cannot be read') : error;
  }
}

const readLong = (bytes: Buffer, at: number) => Number(bytes.readBigUInt64LE(at));

/** Windows writes names in its DOS code page. Some programs add the name in UTF-8, in a field of its own. */
function nameOf(name: Buffer, extras: Buffer): string {
  for (let at = 0; at + 9 <= extras.length; at += 4 + extras.readUInt16LE(at + 2))
    if (extras.readUInt16LE(at) === UNICODE_PATH && extras.readUInt32LE(at + 5) === crc32(name))
      return extras.toString('utf8', at + 9, at + 4 + extras.readUInt16LE(at + 2));
  return isUtf8(name) ? name.toString() : iconv.decode(name, 'cp850');
}

function readEntry(bytes: Buffer, at: number) {
  const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
  const extrasEnd = nameEnd + bytes.readUInt16LE(at + 30);
  let extra = nameEnd;
  while (extra + 4 <= extrasEnd && bytes.readUInt16LE(extra) !== 1) extra += 4 + bytes.readUInt16LE(extra + 2);
  let longsRead = 0;
  const numberAt = (offset: number) => {
    const short = bytes.readUInt32LE(at + offset);
    return short === SEE_ZIP64 && extra < extrasEnd ? readLong(bytes, extra + 4 + 8 * longsRead++) : short;
  };
  return {
    path: cleanLine(nameOf(bytes.subarray(at + 46, nameEnd), bytes.subarray(nameEnd, extrasEnd))).replaceAll('\\', '/'),
    isEncrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
    method: bytes.readUInt16LE(at + 10),
    checksum: bytes.readUInt32LE(at + 16),
    // In the order of the Zip64 field.
    size: numberAt(24),
    packedSize: numberAt(20),
    start: numberAt(42),
    next: extrasEnd + bytes.readUInt16LE(at + 32),
  };
}

/** Never gives more than the directory said, so a limit checked there holds. */
function unpack(zip: InputFile, bytes: Buffer, entry: ReturnType<typeof readEntry>): Buffer {
  const { path, method, size, start } = entry;
  if (entry.isEncrypted)
    throw unreadable(zip.name, 1, 'The zip is encrypted. Unpack it with its password, and zip it again without one.');
  if (method !== STORED && method !== DEFLATED)
    throw unreadable(zip.name, 1, 'The zip is compressed in a way that Ackord cannot read. Zip it again with Deflate.');
  if (start + 30 > bytes.length || bytes.readUInt32LE(start) !== LOCAL_HEADER)
    throw damaged(zip, `${quoted(path)} is not where its list of files says`);

  const from = start + 30 + bytes.readUInt16LE(start + 26) + bytes.readUInt16LE(start + 28);
  const packed = bytes.subarray(from, from + entry.packedSize);
  const content = method === STORED ? packed : inflated(packed, size);
  if (typeof content === 'string' || (content && content.length > size))
    throw damaged(zip, `${quoted(path)} unpacks to more than the size that it states, and the limit is 200 MB`);
  if (!content || crc32(content) !== entry.checksum) throw damaged(zip, `${quoted(path)} does not unpack`);
  return content;
}

function inflated(packed: Buffer, size: number): Buffer | 'too large' | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: 1 << 18 });
  } catch (error) {
    return error instanceof RangeError ? 'too large' : undefined;
  }
}
