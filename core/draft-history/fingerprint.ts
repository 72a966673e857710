import { createHash } from 'node:crypto';

/** Knows a passage by its letters and digits alone, so that the editor's text and the rendered one agree. */
export const fingerprintOf = (text: string): string =>
  createHash('sha256')
    .update(text.normalize('NFC').replace(/[^\p{L}\p{N}]/gu, ''))
    .digest('base64url')
    .slice(0, 10);
