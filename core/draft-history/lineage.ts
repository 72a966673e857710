import type { PolicyRecord, Version } from '../policies/policy-record.ts';

/**
 * What tells each version from the others. The drafts of an amendment share the label that it will be published under,
 * so they are counted: "2.0, draft 3".
 */
export function nameVersions({ versions }: PolicyRecord): (version: Version) => string {
  const names = new Map<string, string>();
  let drafts = 0;
  for (const { id, label, state, sequence } of versions) {
    drafts = state === 'published' ? 0 : drafts + 1;
    names.set(id, state === 'published' || label === `0.${sequence}` ? label : `${label}, draft ${drafts}`);
  }
  return ({ id, label }) => names.get(id) ?? label;
}

/** The version that its authors started from. After one that was given up, that is the published text. */
export function parentOf({ versions }: PolicyRecord, version: Version): Version | undefined {
  const previous = versions[version.sequence - 2];
  const wasGivenUp =
    previous?.state === 'discarded' || (previous?.state === 'published' && version.baseId !== previous.id);
  return (wasGivenUp && versions.find(({ id }) => id === version.baseId)) || previous;
}

/** The versions by which `later` came about since `earlier`, oldest first. */
export function stepsBetween(record: PolicyRecord, earlier: Version, later: Version): Version[] {
  const steps: Version[] = [];
  for (let at: Version | undefined = later; at && at.sequence > earlier.sequence; at = parentOf(record, at))
    steps.push(at);
  return steps.reverse();
}
