import { hash } from 'node:crypto';
import { configure } from 'safe-stable-stringify';
import { fewRandomBytes } from '../ids.ts';

const sortedJson = configure({ bigint: false, circularValue: TypeError, strict: true });

/** RFC 8785 is JavaScript's JSON with sorted keys. A test holds this equal to the RFC's slower reference code. */
export const canonicalJson = (value: unknown): string => sortedJson(value) ?? 'null';

export const sha256 = (text: string): string => hash('sha256', text);

/** SHA-256 of the value's canonical JSON (RFC 8785), which anyone can recompute. */
export const hashOf = (value: unknown): string => sha256(canonicalJson(value));

/**
 * Binds an append-only row to personal data that is kept beside it. Once the data and its salt
 * are erased, the commitment reveals nothing, not even to someone who guesses the data.
 */
export function commitTo(value: unknown): { salt: string; commitment: string } {
  const salt = fewRandomBytes(16).toString('hex');
  return { salt, commitment: commitmentOf(salt, value) };
}

export const commitmentOf = (salt: string, value: unknown): string => hashOf({ salt, value });
