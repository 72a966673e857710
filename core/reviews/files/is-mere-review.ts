import { isDeepStrictEqual } from 'node:util';
import type { Reader } from '../../../db/store.ts';
import type { PolicyRecord } from '../../policies/policy-record.ts';
import type { PolicyEntry } from '../../policies/read-policy-file.ts';
import { loadStoredContent } from '../../policies/stored-content.ts';
import { fieldsIn, type TextContent, wordingHashOf } from '../../policies/version-content.ts';
import { isNumbered, roseWithinMajor } from '../../policies/version-labels.ts';
import { outlineOf } from './find-history.ts';

/**
 * Whether a file brings a new review of the published version, and no change to its text but in the revision history.
 * That is editorial even where the labels cannot say so, as when the file had none and Ackord counted its versions.
 */
export async function isMereReview(db: Reader, { policy, lastPublished }: PolicyRecord, entry: PolicyEntry) {
  const { label, settings, content } = entry;
  if (!lastPublished || !label || (settings.lastReviewed ?? '') <= (policy.lastReviewed ?? '')) return false;
  const { givenLabel } = lastPublished;
  const labelsTell = givenLabel === null ? /^v?\d+(\.0)*$/i.test(label) : isNumbered(givenLabel) && isNumbered(label);
  if (labelsTell && !roseWithinMajor(lastPublished.label, label)) return false;
  const stored = await loadStoredContent(db, lastPublished);
  const asked = ({ kind, requiresTypedName, quizKey }: typeof content | typeof stored) =>
    [kind, requiresTypedName, quizKey?.answers, quizKey?.passMark].join();
  if (!isDeepStrictEqual(fieldsIn(stored), fieldsIn(content))) return false;
  return asked(stored) === asked(content) && hashOutsideHistory(stored) === hashOutsideHistory(content);
}

/** Only the heading and the rows are left out, so that nothing else can be slipped in beside them. */
function hashOutsideHistory(text: TextContent): string {
  const lines = text.markdown.split('\n');
  const { section, table } = outlineOf(lines);
  const ofTable = new Set(table && [table.header, table.header + 1, ...table.rows]);
  const isItem = (line: string, index: number) =>
    section && !table && index > section.first && index <= section.last && /^ {0,3}[-*+] .*\d{4}/.test(line);
  const rest = lines.filter(
    (line, index) => line.trim() !== '' && index !== section?.first && !ofTable.has(index) && !isItem(line, index),
  );
  return wordingHashOf({ ...text, markdown: rest.join('\n') });
}
