import { createHash } from 'node:crypto';
import { MAX_FILE_BYTES, mediaTypeOf } from '../policies/carry-file.ts';
import type { Picture } from './extraction.ts';

/** Named by its content, so that converting a file again changes nothing. Undefined if a policy cannot show it. */
export function pictureOf(bytes: Uint8Array): Picture | undefined {
  const [kind, extension] = mediaTypeOf(bytes)?.split('/') ?? [];
  if (kind !== 'image' || bytes.length > MAX_FILE_BYTES) return undefined;
  return { path: `images/${createHash('sha256').update(bytes).digest('hex').slice(0, 12)}.${extension}`, bytes };
}
