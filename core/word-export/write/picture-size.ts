export interface PictureSize {
  type: 'png' | 'jpg' | 'gif';
  /** In pixels. */
  width: number;
  height: number;
}

/** Undefined for a damaged picture, and for a kind that Word does not read in every edition. */
export function pictureSizeOf(picture: Uint8Array): PictureSize | undefined {
  const size = readSize(Buffer.from(picture.buffer, picture.byteOffset, picture.byteLength));
  return size && size.width > 0 && size.height > 0 ? size : undefined;
}

function readSize(bytes: Buffer): PictureSize | undefined {
  if (bytes.length < 24) return undefined;
  const opening = bytes.toString('latin1', 0, 4);
  if (opening === '\x89PNG') return { type: 'png', width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  if (opening === 'GIF8') return { type: 'gif', width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8) };
  return opening.startsWith('\xff\xd8\xff') ? readJpegSize(bytes) : undefined;
}

const isStartOfFrame = (marker: number) => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

function readJpegSize(bytes: Buffer): PictureSize | undefined {
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff; ) {
    const marker = bytes.readUInt8(at + 1);
    if (isStartOfFrame(marker))
      return { type: 'jpg', width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) };
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return undefined;
}
