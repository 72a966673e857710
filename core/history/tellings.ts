import type { AuditAction } from '../evidence/audit.ts';
import { ENGLISH } from '../languages/translate.ts';
import type { Facts } from '../policies/tell-event.ts';
import { listOf, plural, quoted } from '../text.ts';
import type { Cast } from './cast.ts';
import { plain, say, spaced, type Words } from './sentence.ts';

/** `before` and `after` are empty where they were erased or are withheld, so every telling must do without them. */
export interface Told {
  action: string;
  objectId: string;
  actorId: string | null;
  before: Facts;
  after: Facts;
  cast: Cast;
}

/** What follows the actor's name. In a string, `%` stands for the event's object. */
type Telling = string | ((event: Told) => Words[]);

const NOUNS: Partial<Record<string, string>> = {
  hr_webhook: 'the HR webhook',
  installation: 'the installation',
  log_key: 'the log’s key',
  policy_import: 'an import of policies',
  provider: 'a sign-in provider',
  scim_group: 'a SCIM group',
  scim_user: 'a SCIM user',
  subscription: 'a channel’s subscription',
  token: 'an API token',
};

const typeOf = (action: string) => action.slice(0, action.indexOf('.'));

function objectOf({ action, objectId, before, after, cast }: Told): Words[] {
  const type = typeOf(action);
  if (type === 'person') return [cast.person(objectId)];
  if (type === 'policy') return [cast.policy(objectId)];
  if (type === 'version') return cast.version(objectId);
  if (type === 'unit') return say`${cast.unit(objectId) ?? 'a unit'}`;
  if (type === 'framework' && objectId) return say`the framework ${objectId}`;
  const name = after.name ?? before.name;
  const noun = NOUNS[type] ?? `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${spaced(type)}`;
  return say`${noun}${typeof name === 'string' ? `, ${quoted(name)}` : ''}`;
}

/** Actions are named `object.verb` or `object.noun_verb`, which is enough to make a sentence of any. */
function tellAny(event: Told): Words[] {
  const words = event.action.slice(event.action.indexOf('.') + 1).split('_');
  const [verb = '', noun] = [words.at(-1), words.slice(0, -1).join(' ')];
  return say`${verb} ${noun && `the ${noun} of `}${objectOf(event)}`;
}

const aside = (detail: unknown) => (typeof detail === 'string' && detail ? ` (${detail})` : '');

const FIELDS: Partial<Record<string, string>> = { chosenLanguage: 'language', rosterId: 'ID', linkedAs: 'file name' };
const DERIVED = ['nameKey', 'emailChangedAt'];

function tellChange(event: Told): Words[] {
  const fields = Object.keys(event.after)
    .filter((field) => !DERIVED.includes(field))
    .map((field) => FIELDS[field] ?? spaced(field).replace(/ id$/, ''));
  return say`changed the ${listOf(fields) || 'details'} of ${objectOf(event)}`;
}

const ROLES: Partial<Record<string, string>> = {
  'system-admin': 'system administrator',
  'org-admin': 'administrator',
};

function roleIn({ role, organizationId }: Facts, cast: Cast): string {
  if (typeof role !== 'string') return 'a role';
  const unit = cast.unit(organizationId);
  return `the role of ${ROLES[role] ?? role}${unit ? ` in ${unit}` : ''}`;
}

const DECISIONS = { granted: 'gave consent to', declined: 'refused consent to', withdrawn: 'withdrew consent to' };

function tellSignature({ objectId, actorId, cast }: Told): Words[] {
  const record = cast.signature(objectId);
  if (!record) return say`recorded a signature`;
  const { personId, subjectId, decision, versionId } = record;
  const verb = decision && !cast.isHidden(objectId) ? DECISIONS[decision] : 'signed';
  const deed = say`${verb} ${cast.version(versionId)}${subjectId === personId ? '' : say` for ${cast.person(subjectId)}`}`;
  const ending = `${record.channel === 'paper' ? ', on paper' : ''}${record.outdated ? ', which had been overtaken' : ''}`;
  return say`${actorId === personId ? '' : say`recorded that ${cast.person(personId)} `}${deed}${ending}`;
}

const tellWaiver =
  (verb: string) =>
  ({ objectId, action, cast }: Told): Words[] => {
    const waiver = cast.waiver(objectId);
    if (!waiver) return say`${verb} a waiver`;
    const isDated = action === 'waiver.granted' && !cast.isHidden(objectId);
    const until = isDated && waiver.until ? `, until ${ENGLISH.date(waiver.until)}` : '';
    return say`${verb} a waiver of ${cast.policy(waiver.policyId)} for ${cast.person(waiver.subjectId)}${until}`;
  };

function tellLink({ objectId, before, after, cast }: Told): Words[] {
  const [guardian, child] = [cast.person(objectId), after.childId ? cast.person(after.childId) : plain('a child')];
  if (after.noAccess && !before.noAccess) return say`barred ${guardian} from ${child}`;
  if (after.linked && !before.linked) return say`made ${guardian} a guardian of ${child}`;
  if (before.linked && after.linked === false) return say`removed ${guardian} as a guardian of ${child}`;
  return say`changed the family link from ${guardian} to ${child}`;
}

function tellReconciled({ after: { opened, closed } }: Told): Words[] {
  if (typeof opened !== 'number' || typeof closed !== 'number') return say`brought the obligations up to date`;
  const counts = Object.entries({ opened, closed }).filter(([, count]) => count > 0);
  return say`${listOf(counts.map(([verb, count]) => `${verb} ${plural(count, 'obligation')}`))}`;
}

const tellEvidence =
  (verb: string, preposition: string) =>
  (event: Told): Words[] => {
    const { name, control } = { ...event.before, ...event.after };
    const file = typeof name === 'string' ? `the evidence file ${quoted(name)}` : 'an evidence file';
    return say`${verb} ${file} ${preposition} ${typeof control === 'string' ? `${control} of ` : ''}${objectOf(event)}`;
  };

const tellHold =
  (verb: string) =>
  ({ before, after, cast }: Told): Words[] => {
    const { personId, policyId } = { ...before, ...after };
    if (personId === undefined) return say`${verb} a legal hold`;
    const held = personId ? cast.person(personId) : policyId ? cast.policy(String(policyId)) : 'everything';
    return say`${verb} a legal hold on ${held}`;
  };

const TELLINGS: Partial<Record<string, Telling>> = {
  'unit.changed': tellChange,
  'person.created': 'added %',
  'person.changed': tellChange,
  'person.merged': 'merged a duplicate record into %',
  'person.link_changed': tellLink,
  'person.role_granted': (event) => say`gave ${objectOf(event)} ${roleIn(event.after, event.cast)}`,
  'person.role_revoked': (event) => say`took ${roleIn(event.before, event.cast)} from ${objectOf(event)}`,
  'person.snoozed': 'snoozed their reminders',
  'person.push_subscribed': 'turned on notifications on a device',
  'person.push_unsubscribed': 'turned off notifications on a device of %',
  'person.factor_added': 'added a second factor for %',
  'person.factor_renamed': 'renamed a passkey',
  'person.factor_removed': 'removed a second factor of %',
  'person.factor_shown': 'passed the second factor of %',
  'person.factor_failed': 'failed the second factor of %',
  'person.factors_reset': 'reset the second factors of %',
  'person.passkey_resumed': 'resumed a sign-in with a passkey',
  'person.recovery_codes_made': 'made new recovery codes',
  'person.recovery_code_used': 'used a recovery code of %',
  'person.sign_in_requested': 'asked for a sign-in code for %',
  'person.sign_in_failed': 'failed to sign in as %',
  'person.sign_in_link_issued': 'issued a sign-in link for %',
  'person.signed_in': (event) => say`signed in${event.actorId === event.objectId ? '' : say` as ${objectOf(event)}`}`,
  'person.signed_out': 'signed out',
  'person.sign_in_ended': 'ended a sign-in of %',
  'person.provider_linked': 'linked an account at a sign-in provider to %',
  'person.provider_unlinked': 'unlinked an account at a sign-in provider from %',
  'person.letter_issued': 'issued a printed letter for %',
  'person.erased': 'erased a person’s data',
  'person.erasure_continued': 'went on with an erasure',
  'person.data_exported': 'exported the data of %',
  'legal_hold.placed': tellHold('placed'),
  'legal_hold.released': tellHold('released'),
  'retention.changed': 'changed how long records are kept',
  'retention.applied': 'erased what had been kept for long enough',
  'webhook.secret_made': 'made a new secret for %',
  'webhook.retried': 'retried the failed messages of %',
  'checkpoint_destination.sent': 'sent a checkpoint off the server',
  'acknowledgement.receipt_exported': ({ objectId, cast }) =>
    say`exported a receipt of ${cast.person(cast.signature(objectId)?.personId)}`,
  'hr_webhook.secret_made': 'made a new secret for %',
  'policy_import.file_accepted': 'accepted a doubtful file in %',
  'policy_import.file_skipped': 'skipped a file in %',
  'policy_import.file_replaced': 'replaced a file in %',
  'roster.imported': 'imported a roster',
  'roster.columns_remembered': 'saved how a roster’s columns are read',
  'chat_account.seen': 'noted a chat account',
  'chat_account.forgotten': 'forgot a chat account',
  'chat_account.linked': ({ objectId, cast }) => say`linked a chat account to ${cast.person(objectId)}`,
  'chat_account.unlinked': ({ objectId, cast }) => say`unlinked a chat account from ${cast.person(objectId)}`,
  'policy.changed': tellChange,
  'policy.announced': 'announced % in chat',
  'policy.reviewed': 'reviewed %, and found no change needed',
  'policy.word_exported': 'exported % to Word',
  'policy.file_uploaded': 'uploaded a file for %',
  'policy.evidence_attached': tellEvidence('attached', 'to'),
  'policy.evidence_restated': tellEvidence('logged afresh', 'on'),
  'policy.evidence_removed': tellEvidence('deleted', 'from'),
  'framework.evidence_attached': tellEvidence('attached', 'to'),
  'framework.evidence_restated': tellEvidence('logged afresh', 'on'),
  'framework.evidence_removed': tellEvidence('deleted', 'from'),
  'version.submitted': 'sent % for approval',
  'version.edits_undone': 'undid the edits made since %',
  'version.recalled': 'took % back from approval',
  'version.commit_recorded': 'recorded the Git commit of %',
  'version.imported': 'imported % from Git’s history',
  'version.withdrawn': 'withdrew %',
  'version.changes_requested': 'asked for changes to %',
  'version.changes_resolved': 'resolved a request for changes to %',
  'version.commented': 'commented on %',
  'version.comment_answered': 'replied to a comment on %',
  'version.comment_resolved': 'resolved a comment on %',
  'version.comment_reopened': 'reopened a comment on %',
  'version.reassigned': 'asked someone else to approve %',
  'version.escalated': 'reported that the approval of % has stalled',
  'version.approved_elsewhere': 'recorded that % was approved elsewhere',
  'version.approval_restated': 'logged afresh who approved %',
  'version.approval_bypassed': 'bypassed approval for %',
  'template.adopted': 'began to use %, which came with Ackord',
  'template.requirement_changed': ({ after }) =>
    say`changed whether a document type needs a template${aside(after.type)}`,
  'delivery.retried': 'retried messages that had failed',
  'google_sync.requested': 'asked for a sync with Google Workspace',
  'hr_webhook.turned_off': 'turned off %',
  'hr_webhook.received': 'received an event from the HR system',
  'acknowledgement.recorded': tellSignature,
  'waiver.asked': tellWaiver('asked for'),
  'waiver.granted': tellWaiver('granted'),
  'waiver.refused': tellWaiver('refused'),
  'waiver.ended': tellWaiver('ended'),
  'report.exported': ({ after }) => say`exported a report${aside(after.name)}`,
  'report.nudged': 'nudged the people of a report',
  'ledger.reconciled': tellReconciled,
  'installation.brand_changed': 'changed the name, colour or logo that readers see',
  'installation.code_pattern_changed': ({ after }) => say`changed the pattern of protocol codes${aside(after.pattern)}`,
  'installation.codes_given': 'gave protocol codes to the policies that had none',
  'installation.setup_link_issued': 'issued a setup link',
  'installation.set_up': 'set up %',
  'installation.pack_exported': ({ after }) =>
    say`exported an auditor’s pack${aside(after.redact ? 'redacted' : null)}`,
  'installation.exported': ({ after }) => say`exported records${aside(after.name)}`,
} satisfies Partial<Record<AuditAction, Telling>>;

/** What the actor did, to follow their name. */
export function tell(event: Told): Words[] {
  const telling = TELLINGS[event.action] ?? tellAny;
  if (typeof telling === 'function') return telling(event);
  const [start = '', end] = telling.split('%');
  return end === undefined ? say`${start}` : say`${start}${objectOf(event)}${end}`;
}
