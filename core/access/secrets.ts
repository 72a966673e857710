import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { remembered } from '../collections.ts';

const IV_BYTES = 12;
const TAG_BYTES = 16;

const derivedKeys = new WeakMap<Buffer, Map<string, Buffer>>();

export function keyFor(masterKey: Buffer, purpose: string): Buffer {
  const known = remembered(derivedKeys, masterKey, () => new Map<string, Buffer>());
  return remembered(known, purpose, () => Buffer.from(hkdfSync('sha256', masterKey, '', purpose, 32)));
}

/** For values too short to hash plainly, such as a six-digit code: without the key they cannot be guessed offline. */
export const keyedHash = (masterKey: Buffer, value: string): string =>
  createHmac('sha256', keyFor(masterKey, 'ackord hash')).update(value).digest('hex');

export function seal(masterKey: Buffer, text: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv('aes-256-gcm', keyFor(masterKey, 'ackord seal'), iv);
  const encrypted = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString('base64');
}

export function unseal(masterKey: Buffer, sealed: string): string {
  const bytes = Buffer.from(sealed, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', keyFor(masterKey, 'ackord seal'), bytes.subarray(0, IV_BYTES));
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
}

/** Null for what was sealed under a master key that has since been replaced. */
export function unsealIfOurs(masterKey: Buffer, sealed: string | null): string | null {
  try {
    return sealed === null ? null : unseal(masterKey, sealed);
  } catch {
    return null;
  }
}
