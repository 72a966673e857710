import type { Reader } from '../../db/store.ts';
import { templateGapsIn } from '../controlled-templates/template-gaps.ts';
import { conflict } from '../errors.ts';
import { gapsInFields } from '../fields/field-gaps.ts';
import { namesOf } from '../people/person-names.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { loadPolicyText } from '../policies/policy-text.ts';
import { listOf } from '../text.ts';
import { loadChangeRequests } from './rounds.ts';

/** What a draft lacks before anyone is asked to judge it. */
export async function gapsIn(db: Reader, record: PolicyRecord, draft: Version): Promise<string[]> {
  const { lastPublished } = record;
  const { markdown, files } = await loadPolicyText(db, draft.id);
  const gaps = markdown.trim() === '' && files.length === 0 ? ['It has no text yet.'] : [];
  gaps.push(
    ...(await templateGapsIn(db, record, draft, { besideTypeFields: true })),
    ...(await gapsInFields(db, record, draft)),
  );
  if (draft.baseId !== (lastPublished?.id ?? null))
    return [...gaps, 'The version that it amends has been withdrawn. Check it and save it again.'];
  const missing = [
    !draft.changeSummary && 'a summary of the change',
    !draft.reason && 'a reason',
    !draft.size && 'to be marked material or editorial',
  ].filter((each) => each !== false);
  return lastPublished && missing.length > 0 ? [...gaps, `An amendment needs ${listOf(missing)}.`] : gaps;
}

export async function unresolvedIn(db: Reader, policyId: string): Promise<string[]> {
  const personIds = [...new Set((await loadChangeRequests(db, policyId)).map(({ personId }) => personId))];
  const nameOf = await namesOf(db, personIds);
  return personIds.map((personId) => `${nameOf(personId).name} has asked for changes, which are not resolved.`);
}

export function requireUnblocked(blockers: string[]): void {
  if (blockers.length > 0) throw conflict('blocked', blockers.join(' '), { blockers });
}
