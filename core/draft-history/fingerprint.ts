import { createHash } from 'node:crypto';

/**
 * Knows a passage by its letters alone, so that the editor's text and the rendered one agree whatever their marks and
 * footnote numbers. One with no letters goes by its digits.
 */
export function fingerprintOf(text: string): string {
  const essence = text.normalize('NFC').replace(/\P{L}/gu, '') || text.replace(/\P{N}/gu, '');
  return createHash('sha256').update(essence).digest('base64url').slice(0, 10);
}
