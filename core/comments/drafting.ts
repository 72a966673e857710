import { conflict } from '../errors.ts';
import { type PolicyRecord, requireNotRetired, type Version } from '../policies/policy-record.ts';

// Threads belong to a drafting: the drafts from one publication, or from the start, up to the next.

const endsDrafting = ({ state }: Pick<Version, 'state'>) => state === 'published' || state === 'discarded';

/** Oldest first. A rejection does not end it, since a rejected text may be taken up again. */
export function draftingOf<Each extends Pick<Version, 'id' | 'state'>>(versions: Each[], versionId: string): Each[] {
  const at = versions.findIndex(({ id }) => id === versionId);
  const start = versions.slice(0, at).findLastIndex(endsDrafting) + 1;
  const end = versions.findIndex((version, index) => index >= at && endsDrafting(version));
  return at < 0 ? [] : versions.slice(start, end < 0 ? undefined : end + 1);
}

/** The draft that comments are now made on, if there is one. */
export function openDraftOf({ versions, isRetired }: PolicyRecord): Version | undefined {
  const latest = versions.at(-1);
  return latest && !isRetired && !endsDrafting(latest) ? latest : undefined;
}

export function requireOpenDraft(record: PolicyRecord): Version {
  requireNotRetired(record);
  const draft = openDraftOf(record);
  if (draft) return draft;
  throw conflict('no_draft', 'Comments are made on a draft, and this policy has none. Save an amendment first.');
}
