import type { News } from '../../db/schema/briefs.ts';
import type { Row } from '../../db/schema/index.ts';
import { type Viewer, viewerFor } from '../access/policy-access.ts';
import { type ApprovalRequest, listAwaiting } from '../approvals/list-awaiting.ts';
import { indexBy, isPresent } from '../collections.ts';
import { asSystem, type Context, type Installation } from '../context.ts';
import { holdForQuietHours } from '../delivery/quiet-hours.ts';
import { hashOf } from '../evidence/hashes.ts';
import { languageOf } from '../languages/speaking-to.ts';
import { type Translate, translatorFor } from '../languages/translate.ts';
import { dutiesOf } from '../obligations/duties-of.ts';
import { holdsMailbox } from '../people/address-owner.ts';
import { namesOf } from '../people/person-names.ts';
import { loadProfile, type Profile } from '../people/profile.ts';
import { type LibraryEntry, libraryOf } from '../policies/own-library.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { shorten } from '../text.ts';
import { loadBatch } from './batches.ts';
import { FOR_KEEPERS, TELLINGS } from './tell-brief.ts';
import { LONGEST_NOTE, pathInConsole, summarizeBriefing } from './wording.ts';

type StoredBrief = Row<'briefs'>;

/** All the briefs that wait for one person, as one message. */
export interface Briefing {
  kind: 'brief';
  /** Its batch's. */
  id: string;
  recipient: Profile;
  t: Translate;
  url: string;
  readsMail: boolean;
  summary: string;
  requests: ApprovalRequest[];
  news: News[];
  /** As a notice's. */
  marker: string;
}

const ASKING: StoredBrief['topic'][] = ['approval_asked', 'approval_reminder', 'changes_resolved'];
const NEEDING_ACTION: StoredBrief['topic'][] = [
  'approval_stalled',
  'approver_left',
  'changes_requested',
  'mentioned',
  'approved',
  'review_due',
  'waiver_asked',
];
const MOST_NOTES = 3;

/** Holds each brief against how things stand now. Null if nothing is left to say. */
export async function composeBriefing(
  installation: Installation,
  personId: string,
  row: Row<'outbox'>,
): Promise<Briefing | null> {
  const { store, clock, quietHours, url } = installation;
  const db = store.read;
  const now = clock.now();
  const recipient = await loadProfile(db, personId, now);
  if (!recipient.isActive || !row.targetId) return null;
  holdForQuietHours(quietHours, now, recipient.timeZone);

  const t = await translatorFor(languageOf(recipient));
  const briefs = await loadBatch(db, row);
  const viewer = await viewerFor(db, personId, now);
  const asking = briefs.filter(({ topic }) => ASKING.includes(topic));
  const requests = (await listAwaiting(db, personId, now)).filter(({ versionId }) =>
    asking.some(({ aboutId }) => aboutId === versionId),
  );
  const news = await newsOf({ ...asSystem(installation), t }, viewer, personId, briefs);
  if (requests.length + news.length === 0) return null;

  const isReminder = asking.every(({ topic }) => topic === 'approval_reminder');
  return {
    kind: 'brief',
    id: row.targetId,
    recipient,
    t,
    url,
    readsMail: row.channel === 'email' && (await holdsMailbox(db, recipient, now)),
    summary: summarizeBriefing(t, requests, news, isReminder),
    requests,
    news,
    marker: `ackord-${hashOf(briefs.map(({ id }) => id)).slice(0, 24)}`,
  };
}

async function newsOf(context: Context, viewer: Viewer, personId: string, briefs: StoredBrief[]): Promise<News[]> {
  const {
    store: { read: db },
    clock,
    t,
  } = context;
  const now = clock.now();
  const nameOf = await namesOf(
    db,
    briefs.map(({ actorId }) => actorId),
  );
  let library: LibraryEntry[] | undefined;

  const all: News[] = [];
  for (const brief of briefs) {
    const { topic, policyId, aboutId, actorId } = brief;
    if (topic === 'approval_asked' || topic === 'approval_reminder') continue;
    const record = await loadPolicyRecord(db, policyId);
    const mayView = viewer.may('view', record.policy);
    if (!mayView && topic in FOR_KEEPERS) continue;
    const version = record.versions.find(({ id }) => id === aboutId);
    const actor = actorId ? nameOf(actorId).name : 'An administrator';
    const words = await TELLINGS[topic]({ db, now, t, viewer, brief, record, version, actor });
    if (!words) continue;

    // Someone's own waiver concerns them as a reader, whatever else they are.
    const isKeeper = mayView && topic !== 'waiver_decided';
    if (!isKeeper) library ??= await libraryOf(context, await dutiesOf(db, personId, now, null, t));
    const own = isKeeper ? undefined : library?.find(({ id }) => id === policyId);
    if (!mayView && !own && record.policy.classification === 'confidential') continue;
    // Outside the console, a policy that was never published has no title to tell.
    const known = version ?? record.lastPublished ?? (mayView ? record.versions.at(-1) : undefined);
    const title = own?.title ?? known?.title;
    if (!title) continue;
    const page = [pathInConsole(policyId), words.view].filter(isPresent).join('/');
    const inConsole = words.query ? `${page}?${words.query}` : page;
    all.push({
      title,
      text: words.text,
      notes: (words.notes ?? []).flatMap((note) => (note ? [shorten(note, LONGEST_NOTE)] : [])).slice(0, MOST_NOTES),
      path: own ? `/policies/${policyId}` : mayView ? inConsole : null,
      needsAction: NEEDING_ACTION.includes(topic),
    });
  }
  // A reminder says the same as the brief that it repeats.
  return [...indexBy(all, (news) => JSON.stringify(news)).values()];
}
