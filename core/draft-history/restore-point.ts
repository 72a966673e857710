import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { AckordError, conflict } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { differences } from '../evidence/differences.ts';
import { checkpointDraft } from '../live-drafts/checkpoint-draft.ts';
import { findWriters } from '../live-drafts/unsaved-edits.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import type { VersionAddress } from '../policies/change-working.ts';
import { draftVersion } from '../policies/draft-version.ts';
import { loadContent, startingVersionOf } from '../policies/load-content.ts';
import { type PolicyRecord, requireNotRetired, requireVersion, type Version } from '../policies/policy-record.ts';
import { sourceHashOf, type VersionContent } from '../policies/version-content.ts';
import { nextFreeLabel } from '../policies/version-labels.ts';
import { nameVersions } from './lineage.ts';

const FROZEN = {
  in_review: 'The draft is in review, so its text is frozen. Take it back from approval, then restore.',
  approved: 'The draft is approved, so its text is frozen. Publish it or take it back from approval, then restore.',
};

async function requireRestorable(context: Context, { policyId, versionId }: VersionAddress) {
  const record = await requirePolicy(context, policyId, 'edit');
  requireNotRetired(record);
  const source = requireVersion(record, versionId);
  const state = record.working?.state;
  if (state === 'in_review' || state === 'approved') throw conflict('draft_frozen', FROZEN[state]);
  return { record, source };
}

/** What has been typed since the last version becomes one first, so that it too can be restored. */
async function keepLiveEdits(context: Context, policyId: string): Promise<void> {
  if ((await findWriters(context.store.read, policyId)).length === 0) return;
  try {
    await checkpointDraft(context, policyId);
  } catch (error) {
    if (!(error instanceof AckordError && error.kind === 'invalid')) throw error;
    const remedy = 'Mend or undo them in the editor, then restore.';
    throw conflict(
      'unsaved_edits',
      `The latest edits would be lost, since they cannot be saved. ${error.message} ${remedy}`,
    );
  }
}

/** Why, when and how much a draft amends holds only against the version that it amended. Any other point takes today's. */
function explanationFor({ lastPublished, working }: PolicyRecord, source: Version) {
  const isOfThisRound = source.state !== 'published' && source.baseId === (lastPublished?.id ?? null);
  const told = isOfThisRound ? source : working;
  const { changeSummary = null, effectiveDate = null, reason = null, ticketUrl = null, size = null } = told ?? {};
  const isKindChanged = lastPublished && lastPublished.kind !== source.kind;
  return { changeSummary, effectiveDate, reason, ticketUrl, size: isKindChanged ? ('material' as const) : size };
}

const withTranslationsFor = (content: VersionContent, label: string | null): VersionContent => ({
  ...content,
  translations: content.translations.map((text) => ({ ...text, translates: label })),
});

/** Makes an earlier point the draft again, as a new version. All that came between stays in the history. */
export async function restorePoint(outside: Context, address: VersionAddress): Promise<{ id: string; name: string }> {
  await requireRestorable(outside, address);
  await keepLiveEdits(outside, address.policyId);

  const { result } = await changeFacts(outside, async (tx, context) => {
    const { record, source } = await requireRestorable(context, address);
    const { lastPublished, working, versions } = record;
    const stored = await loadContent(tx, source);
    const explanation = explanationFor(record, source);
    const nameOf = nameVersions(record);

    const current = startingVersionOf(record) ?? source;
    const hashOf = (content: VersionContent) => sourceHashOf(withTranslationsFor(content, null));
    const isSameText =
      (current === working || current === lastPublished) && hashOf(await loadContent(tx, current)) === hashOf(stored);
    if (isSameText && !(working && differences(working, explanation)))
      throw conflict(
        'nothing_changed',
        `The policy reads as ${nameOf(source)} already, so there is nothing to restore.`,
      );

    const { changeSummary, effectiveDate, ...amendment } = explanation;
    const label = working?.givenLabel ?? null;
    const comingLabel = label ?? nextFreeLabel(lastPublished, amendment.size ?? 'material', versions);
    const version = await draftVersion(context, {
      policyId: address.policyId,
      // What was published with these words translates them, though it was made for an earlier version.
      content: source.state === 'published' ? withTranslationsFor(stored, comingLabel) : stored,
      label,
      changeSummary,
      effectiveDate,
      extra: current.extra,
      amendment,
    });
    const name = nameVersions({ ...record, versions: [...versions, version] })(version);
    await tx.insert(tx.tables.restorations).values({ versionId: version.id, sourceId: source.id });
    await audit(tx, context, {
      action: 'version.restored',
      objectId: version.id,
      before: { id: source.id, name: nameOf(source) },
      after: { name },
    });
    return { id: version.id, name };
  });
  return result;
}
