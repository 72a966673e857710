import type { AuditAction } from '../evidence/audit.ts';
import { ENGLISH } from '../languages/translate.ts';
import { listOf, quoted } from '../text.ts';
import type { PolicySettings } from './policy-settings.ts';

export type Facts = Record<string, unknown>;

interface Event {
  before: Facts;
  after: Facts;
  /** Of the version that it is about. */
  label: string;
  nameOf(reference: unknown): string;
}

const PEOPLE_FIELDS = ['owner', 'backupOwners', 'contributors', 'stakeholders'];

const referencesIn = (value: unknown): string[] => [value].flat().filter((each) => typeof each === 'string');

/** The people whom an event's facts name, by id or address. */
export const peopleIn = (facts: Facts): string[] =>
  [...PEOPLE_FIELDS, 'personId'].flatMap((field) => referencesIn(facts[field]));

const SETTINGS: Partial<Record<string, string>> = {
  schoolId: 'the school',
  audiences: 'who it is for',
  binding: 'whether it is binding',
  guardianMode: 'how guardians sign',
  guardianSigners: 'how guardians sign',
  guardianMaySign: 'how guardians sign',
  dueDays: 'the days allowed',
  isRequired: 'whether it is required',
  parentId: 'the parent document',
  linkedAs: 'the file name that links know it by',
  frontMatter: 'the notes in its front matter',
  citations: 'the references',
  lastReviewed: 'the date of its last review outside Ackord',
  nextReview: 'the next review date',
  reviewEvery: 'how often it is reviewed',
  firstApproved: 'the date of its approval before Ackord',
} satisfies Partial<Record<keyof PolicySettings | 'frontMatter', string>>;

function tellHandover({ before, after, nameOf }: Event, field: string, post: string, what: string): string[] {
  if (!(field in after)) return [];
  const [[from], [to]] = [referencesIn(before[field]), referencesIn(after[field])];
  if (!to) return [`removed ${nameOf(from)} as its ${post}`];
  return [from ? `transferred ${what} from ${nameOf(from)} to ${nameOf(to)}` : `made ${nameOf(to)} its ${post}`];
}

function tellList({ before, after, nameOf }: Event, field: string): string[] {
  const [were, are] = [referencesIn(before[field]), referencesIn(after[field])];
  const [added, removed] = [are.filter((id) => !were.includes(id)), were.filter((id) => !are.includes(id))];
  return [
    ...(added.length > 0 ? [`added ${listOf(added.map(nameOf))} to its ${field}`] : []),
    ...(removed.length > 0 ? [`removed ${listOf(removed.map(nameOf))} from its ${field}`] : []),
  ];
}

function tellChange(event: Event): string {
  const { classification, ...after } = event.after;
  const others = new Set(
    Object.keys(after)
      .filter((field) => !PEOPLE_FIELDS.includes(field))
      .map((field) => SETTINGS[field] ?? `the ${field}`),
  );
  const parts = [
    ...tellHandover(event, 'owner', 'owner', 'it'),
    ...tellHandover(event, 'backupOwners', 'backup owner', 'backup ownership'),
    ...tellList(event, 'contributors'),
    ...tellList(event, 'stakeholders'),
    ...(classification ? [`made it ${classification}`] : []),
    ...(others.size > 0 ? [`changed ${listOf([...others])}`] : []),
  ];
  return listOf(parts) || 'changed its settings';
}

function tellMapping({ after }: Event): string {
  const [added, removed] = [referencesIn(after.added), referencesIn(after.removed)];
  const named = (controls: string[]) => (controls.length > 5 ? `${controls.length} controls` : listOf(controls));
  return listOf([
    ...(added.length > 0 ? [`mapped it to ${named(added)}`] : []),
    ...(removed.length > 0 ? [`removed its mapping to ${named(removed)}`] : []),
  ]);
}

/** An approval counts for less where someone else could have signed in as the approver. */
const DOUBTFUL: Partial<Record<string, string>> = {
  api_token: ', with an API token',
  operator_link: ', signed in by an operator’s link',
  server_log: ', signed in by a code from the server’s log',
};

const atStep = ({ after }: Event) =>
  `${after.stepName ? ` at ${quoted(String(after.stepName))}` : ''}${DOUBTFUL[String(after.authentication)] ?? ''}`;

const TELLINGS: Partial<Record<string, (event: Event) => string>> = {
  'policy.created': ({ after, nameOf }) =>
    `created the policy${after.owner ? `, owned by ${nameOf(after.owner)}` : ''}`,
  'policy.changed': tellChange,
  'policy.reviewed': ({ after }) => `reviewed version ${after.label}, and found no change needed`,
  'policy.retired': () => 'retired the policy',
  'policy.reinstated': () => 'reinstated the policy',
  'policy.announced': () => 'announced it in chat',
  'policy.controls_changed': tellMapping,
  'policy.template_changed': ({ after }) =>
    after.name
      ? `put it on version ${after.number} of the template ${quoted(String(after.name))}`
      : 'took it off its template',
  'policy.evidence_restated': ({ after }) => `kept ${quoted(String(after.name))} as evidence through an erasure`,
  'policy.evidence_attached': ({ after }) => `attached ${quoted(String(after.name))} as evidence`,
  'policy.evidence_removed': ({ before }) => `removed the evidence ${quoted(String(before.name))}`,
  'version.drafted': ({ before, after, label }) =>
    `saved draft ${after.label ?? label}${before.state && before.state !== 'draft' ? ', which voided any approvals' : ''}`,
  'version.restored': ({ before, after }) =>
    after.name ? `restored ${before.name} as ${after.name}` : 'restored a version',
  'version.discarded': ({ label }) => `discarded draft ${label}`,
  'version.edits_undone': ({ label }) => `undid the edits made since version ${label}`,
  'version.submitted': () => 'sent it for approval',
  'version.recalled': () => 'took it back from approval',
  'version.approved': (event) => `approved it${atStep(event)}`,
  'version.changes_requested': (event) => `asked for changes${atStep(event)}`,
  'version.changes_resolved': ({ after, nameOf }) => `resolved the request of ${nameOf(after.personId)}`,
  'version.commented': () => 'commented on the draft',
  'version.comment_answered': () => 'replied to a comment',
  'version.comment_resolved': () => 'resolved a comment',
  'version.comment_reopened': () => 'reopened a comment',
  'version.rejected': (event) => `rejected draft ${event.label}${atStep(event)}`,
  'version.reassigned': ({ before, after, nameOf }) =>
    `asked ${nameOf(after.personId)} in the place of ${nameOf(before.personId)}`,
  'version.escalated': () => 'told the owner and administrators that approval has stalled',
  'version.approval_restated': ({ after }) =>
    `kept on record through an erasure that ${Array.isArray(after.by) ? listOf(after.by) : 'others'} approved it`,
  'version.approved_elsewhere': ({ after }) =>
    `recorded that ${Array.isArray(after.by) ? listOf(after.by) : 'others'} approved it elsewhere${after.date ? ` on ${ENGLISH.date(String(after.date))}` : ''}`,
  'version.approval_bypassed': ({ label }) => `bypassed approval for version ${label}`,
  'version.published': ({ after, label }) =>
    `published version ${label}${after.size === 'editorial' ? ', an editorial change' : ''}`,
  'version.commit_recorded': ({ label }) => `recorded the Git commit of version ${label}`,
  'version.imported': ({ label }) => `imported version ${label} from Git’s history`,
  'version.withdrawn': ({ label }) => `withdrew version ${label}`,
} satisfies Partial<Record<AuditAction, (event: Event) => string>>;

export const tellEvent = (action: string, event: Event): string =>
  TELLINGS[action]?.(event) ?? action.replace(/^\w+\./, '').replaceAll('_', ' ');

/** For those whose telling needs the details. */
const BARE_TELLINGS: Partial<Record<string, string>> = {
  'policy.reviewed': 'reviewed it, and found no change needed',
  'policy.controls_changed': 'changed the controls that it covers',
  'policy.template_changed': 'changed its template',
  'policy.evidence_restated': 'kept a file of evidence through an erasure',
  'policy.evidence_attached': 'attached a file of evidence',
  'policy.evidence_removed': 'removed a file of evidence',
  'version.changes_resolved': 'resolved a request for changes',
  'version.reassigned': 'asked someone else to approve it',
} satisfies Partial<Record<AuditAction, string>>;

export const tellErasedEvent = (action: string, event: Event): string =>
  `${BARE_TELLINGS[action] ?? tellEvent(action, event)} (details erased)`;
