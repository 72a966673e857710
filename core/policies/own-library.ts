import type { PolicyKind } from '../../db/schema/policies.ts';
import { oneOf } from '../../db/sets.ts';
import { groupBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { notFound } from '../errors.ts';
import { phrase } from '../languages/phrase.ts';
import { describeTargets, type LinkTarget } from '../links/link-targets.ts';
import { loadLinkable } from '../links/load-targets.ts';
import type { Duty } from '../obligations/duties.ts';
import { ownDuties } from '../obligations/duties-of.ts';
import { sourceOfReview } from '../reviews/review-dates.ts';
import { translateCategory } from './categories.ts';
import { inLanguage } from './in-language.ts';
import { loadOwnerNames } from './owner.ts';
import { loadPolicyText, type PolicyText } from './policy-text.ts';

export interface LibraryEntry extends LinkTarget {
  key: string;
  title: string;
  category: string;
  kind: PolicyKind;
  version: string;
  versionId: string;
  /** The language that this person gets it in, among those that it has. */
  language: string;
  languages: string[];
  readingMinutes: number;
  /** A person's name, or a role or team. */
  owner: string | null;
  lastReviewed: string | null;
  /** That review was before Ackord had the policy. */
  isReviewImported: boolean;
  why: string;
}

/** Every policy that applies to the person, once, whether or not it is signed. */
export async function listOwnPolicies(context: Context): Promise<LibraryEntry[]> {
  return libraryOf(context, await ownDuties(context));
}

export async function libraryOf({ store: { read: db }, t }: Context, duties: Duty[]): Promise<LibraryEntry[]> {
  const { versionTexts } = db.tables;
  const applying = [...groupBy(duties, (duty) => duty.policy)];
  const texts = await db
    .select({ versionId: versionTexts.versionId, language: versionTexts.language })
    .from(versionTexts)
    .where(
      oneOf(
        db,
        versionTexts.versionId,
        applying.map(([policy]) => policy.versionId),
      ),
    );
  const ownerOf = await loadOwnerNames(
    db,
    applying.map(([policy]) => policy.id),
  );

  const asTarget = describeTargets(await loadLinkable(db));

  const entries = applying.map(([policy, [first]]): LibraryEntry => {
    const { id, key, title, kind, version, versionId, language, readingMinutes, lastReviewed } = policy;
    const languages = texts
      .filter((text) => text.versionId === versionId)
      .map((text) => text.language)
      .sort();
    const category = translateCategory(t, policy.category);
    return {
      ...asTarget(policy),
      key,
      title,
      category,
      kind,
      version,
      versionId,
      language,
      languages,
      readingMinutes,
      owner: ownerOf(id),
      lastReviewed,
      isReviewImported: sourceOfReview(policy) === 'before_ackord',
      why: first?.why ?? '',
    };
  });
  return (await inLanguage(db, entries, t.language)).sort((a, b) => a.title.localeCompare(b.title));
}

export async function readOwnPolicy(context: Context, policyId: string): Promise<LibraryEntry & { text: PolicyText }> {
  const entry = (await listOwnPolicies(context)).find(({ id }) => id === policyId);
  if (!entry) throw notFound('unknown_policy', phrase('That policy does not apply to you, or has been retired.'));
  return { ...entry, text: await loadPolicyText(context.store.read, entry.versionId, entry.language) };
}
