import { FIELD_TOKEN } from '../field-token.ts';

/** A noncharacter, which no text holds. */
const SIGN = '\ufdd0';
const ESCAPE_OR_TOKEN = new RegExp(`\\\\.|${FIELD_TOKEN.source}`, 'g');

/**
 * Once parsed, a field looks like the escaped `{\{key}}`. So each is marked beforehand, in a way that keeps its length
 * and its outer characters, which tables drawn in columns and emphasis depend on.
 */
export const disguiseFields = (markdown: string): string =>
  markdown.replace(ESCAPE_OR_TOKEN, (found, key) => (key ? `{${SIGN}${found.slice(2)}` : found));

export const undisguised = (text: string): string => text.replaceAll(`{${SIGN}`, '{{');

/** Text and fields' keys by turns, beginning with text. */
export const splitAtFields = (text: string): string[] => text.split(/\{\ufdd0(\w+)\}\}/).map(undisguised);
