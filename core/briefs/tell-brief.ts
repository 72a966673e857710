import { eq } from 'drizzle-orm';
import type { BriefTopic } from '../../db/schema/briefs.ts';
import type { Row } from '../../db/schema/index.ts';
import type { Reader } from '../../db/store.ts';
import type { Viewer } from '../access/policy-access.ts';
import { loadChangeRequests, loadOpenRound, tallyStep } from '../approvals/rounds.ts';
import { tellComment } from '../comments/tell-comment.ts';
import { ENGLISH, type Translate } from '../languages/translate.ts';
import { findStranded, sayWhoLeft } from '../leavers/stranded-approvals.ts';
import { namesOf } from '../people/person-names.ts';
import { ownerIdsOf } from '../policies/owner.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { standingOfReview } from '../reviews/review-dates.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { listOf, plural, quoted } from '../text.ts';
import { DAY, dateAt } from '../time.ts';
import { loadLiveRowsOf, selectWaivers, stateOf } from '../waivers/waiver-records.ts';
import { followersOf } from './brief.ts';

export interface Occasion {
  db: Reader;
  now: number;
  t: Translate;
  viewer: Viewer;
  brief: Row<'briefs'>;
  record: PolicyRecord;
  /** The one that it is about. */
  version: Version | undefined;
  actor: string;
}

export interface Words {
  /** A lock screen may show it. */
  text: string;
  notes?: (string | null)[];
  /** Its place under the policy's page in the console. */
  view?: string;
  query?: string;
}

/** Null where the news no longer holds. */
type Telling = (occasion: Occasion) => Promise<Words | null>;

export type NewsTopic = Exclude<BriefTopic, 'approval_asked' | 'approval_reminder'>;

const forFollowers =
  (tell: (occasion: Occasion) => Words | null): Telling =>
  async (occasion) => {
    const { policyId, personId } = occasion.brief;
    return (await followersOf(occasion.db, policyId)).includes(personId) ? tell(occasion) : null;
  };

async function loadWaiver({ db, now, brief }: Occasion) {
  const [waiver] = await selectWaivers(db, eq(db.tables.waivers.id, brief.aboutId ?? ''));
  return waiver && { ...waiver, state: stateOf(waiver, (await loadLiveRowsOf(db, [waiver], now))(waiver), now) };
}

/** Only for those who may see the policy in the console, and in English. */
export const FOR_KEEPERS = {
  async approval_stalled({ db, now, brief, record }) {
    const round = await loadOpenRound(db, brief.policyId);
    if (round?.versionId !== brief.aboutId || round.escalatedAt === null) return null;
    const awaited = tallyStep(round, round.step).waiting.map(({ personId }) => personId);
    const nameOf = await namesOf(db, awaited);
    const days = plural(Math.floor((now - round.stepOpenedAt) / DAY), 'day');
    const isBlocked = (await loadChangeRequests(db, record.policy.id)).length > 0;
    return {
      text: `Its approval has stalled for ${days} at the step ${quoted(round.steps[round.step]?.name ?? '')}.`,
      notes: [
        isBlocked
          ? 'A request for changes is not resolved.'
          : `It waits for ${listOf(awaited.map((id) => nameOf(id).name))}. An administrator can ask someone else.`,
      ],
    };
  },
  async approver_left({ db, now, brief }) {
    const [stranded] = await findStranded(db, now, eq(db.tables.approvalRounds.versionId, brief.aboutId ?? ''));
    if (!stranded) return null;
    return {
      text: `Its approval cannot be completed, because ${await sayWhoLeft(db, stranded.leaverIds)}.`,
      notes: ['An administrator can ask someone else.'],
    };
  },
  async changes_requested({ db, brief, record }) {
    const requests = await loadChangeRequests(db, brief.policyId);
    if (requests.length === 0 || record.isRetired) return null;
    const nameOf = await namesOf(
      db,
      requests.map(({ personId }) => personId),
    );
    const names = new Set(requests.map(({ personId }) => nameOf(personId).name));
    return { text: `${listOf([...names])} asked for changes.`, notes: requests.map(({ note }) => note) };
  },
  changes_resolved: async ({ brief, record, actor }) =>
    record.working ? { text: `${actor} answered your request for changes.`, notes: [brief.note] } : null,
  mentioned: tellComment,
  thread_continued: tellComment,
  approved: async ({ version }) =>
    version?.state === 'approved' ? { text: 'It is approved, and ready to publish.' } : null,
  rejected: async ({ brief, version, actor }) => ({
    text: `${actor} rejected draft ${version?.label}.`,
    notes: [brief.note],
  }),
  async became_owner({ db, brief }) {
    if (!(await ownerIdsOf(db, brief.policyId)).includes(brief.personId)) return null;
    return {
      text: 'You now look after it as an owner: you keep it up to date, and are told when it is due for review.',
    };
  },
  async review_due({ db, now, viewer, record: { policy, isRetired } }) {
    const standing = standingOfReview(policy, dateAt(now, (await loadUnitTree(db)).timeZoneOf(policy)));
    if (!policy.nextReview || standing === 'later' || isRetired || !viewer.may('steward', policy)) return null;
    const date = ENGLISH.date(policy.nextReview);
    return {
      text: standing === 'overdue' ? `Its review is overdue: it was due on ${date}.` : `Its review is due on ${date}.`,
      notes: ['Amend it, or record that it needs no change.'],
    };
  },
  async waiver_asked(occasion) {
    const { db, viewer, record } = occasion;
    const waiver = await loadWaiver(occasion);
    if (waiver?.state !== 'pending' || !viewer.may('steward', record.policy)) return null;
    const { name } = (await namesOf(db, [waiver.personId]))(waiver.personId);
    return {
      text: 'A request for a waiver waits for your decision.',
      notes: [`${name}: ${waiver.request ?? ''}`],
      view: 'waivers',
    };
  },
} satisfies Partial<Record<NewsTopic, Telling>>;

/** Also for those who know the policy only as published, and so in their language. */
const FOR_ANYONE: Record<Exclude<NewsTopic, keyof typeof FOR_KEEPERS>, Telling> = {
  published: forFollowers(({ t, now, record, version }) => {
    if (!version || version !== record.lastPublished || record.isRetired) return null;
    const { label, effectiveAt, effectiveDate, changeSummary } = version;
    const text =
      effectiveDate && (effectiveAt ?? now) > now
        ? t('Version {version} has been published, and takes effect on {date}.', {
            version: label,
            date: t.date(effectiveDate),
          })
        : t('Version {version} has been published.', { version: label });
    return { text, notes: [changeSummary] };
  }),
  withdrawn: forFollowers(({ t, version }) =>
    version ? { text: t('Version {version} has been withdrawn.', { version: version.label }) } : null,
  ),
  retired: forFollowers(({ t, record }) =>
    record.isRetired ? { text: t('It has been retired, and no longer applies.') } : null,
  ),
  reviewed: forFollowers(({ t, record }) =>
    record.isRetired ? null : { text: t('It has been reviewed, and needs no change.') },
  ),
  async waiver_decided(occasion) {
    const { t } = occasion;
    const waiver = await loadWaiver(occasion);
    if (waiver?.state !== 'granted' && waiver?.state !== 'refused') return null;
    const notes = [waiver.decision];
    if (!waiver.until) return { text: t('Your request for a waiver has been refused.'), notes };
    const date = t.date(waiver.until);
    const text =
      waiver.askedAt === null
        ? t('You have been given a waiver, until {date}.', { date })
        : t('Your request for a waiver has been granted, until {date}.', { date });
    return { text, notes };
  },
};

export const TELLINGS: Record<NewsTopic, Telling> = { ...FOR_KEEPERS, ...FOR_ANYONE };
