import { Info } from 'luxon';
import type { ReminderPlan } from '../../db/schema/people.ts';
import type { FileReference, QuizKey, Renewal, Targeting } from '../../db/schema/policies.ts';
import { groupBy } from '../collections.ts';
import type { Reference } from '../controls/catalogue.ts';
import type { Field } from '../fields/read-fields.ts';
import type { Policy, Version } from '../policies/policy-record.ts';
import { DEFAULT_SETTINGS, type PolicySettings } from '../policies/policy-settings.ts';
import { TARGETING_FIELDS } from '../policies/read-policy-file.ts';
import type { TextContent, Translation, VersionContent } from '../policies/version-content.ts';

/** Fields that are null or undefined are not written. */
export type Fields = Record<string, unknown>;

export interface ExportedPolicy {
  policy: Policy;
  status: 'active' | 'draft' | 'retired';
  version: Version;
  content: VersionContent;
  /** Its type's custom ones. */
  fields: Field[];
  organization: string;
  school: string | null;
  parent: string | null;
  controls: Reference[];
  /** Null for someone who may not know the answers. */
  quizKey: QuizKey | null;
}

/** The front matter that reads back as this policy. What an import would reset if it were left out is written only where it is set. */
export function frontMatterOf(exported: ExportedPolicy, stem: string): Fields {
  const { policy, version, content, quizKey } = exported;
  const unlessUsual = (setting: keyof PolicySettings) =>
    policy[setting] === DEFAULT_SETTINGS[setting] ? null : policy[setting];
  return {
    key: policy.key,
    title: content.title,
    description: content.description,
    status: exported.status,
    // A draft that has no label of its own is counted afresh when it is published.
    version: version.state === 'published' ? version.label : version.givenLabel,
    change_summary: version.changeSummary,
    effective_date: version.effectiveDate,
    language: content.language,
    organization: exported.organization,
    school: exported.school,
    category: content.category,
    type: unlessUsual('type'),
    classification: policy.classification,
    tags: unlessEmpty(policy.tags),
    parent: exported.parent,
    // Even when empty, it tells an import that the file's name is not one that links know the policy by.
    linked_as: policy.linkedAs ?? (stem === policy.key ? null : []),
    owner: policy.owner,
    applies_to: policy.audiences,
    targeting: policy.targeting && targetingOf(policy.targeting),
    binding: unlessUsual('binding'),
    kind: content.kind,
    required: unlessUsual('isRequired'),
    guardian_mode: unlessUsual('guardianMode'),
    guardian_signers: unlessUsual('guardianSigners'),
    guardian_may_sign: unlessUsual('guardianMaySign'),
    due_days: unlessUsual('dueDays'),
    renew: policy.renewal && renewalOf(policy.renewal),
    reminders: policy.reminders && remindersOf(policy.reminders),
    first_approved: policy.firstApproved,
    last_reviewed: policy.lastReviewed,
    next_review: policy.nextReview,
    review_every: policy.reviewEvery === null ? 'never' : months(policy.reviewEvery),
    framework_refs: unlessEmpty(controlsOf(exported.controls)),
    citations: unlessEmpty(policy.citations.map(({ label, url }) => (url ? { label, url } : label))),
    files: unlessEmpty(attachmentsOf(content).map(({ name }) => name)),
    clauses: unlessEmpty(content.clauses),
    typed_name: content.requiresTypedName || null,
    quiz: quizOf(content, quizKey),
    pass_mark: quizKey && quizKey.passMark < content.quiz.length ? quizKey.passMark : null,
    ...Object.fromEntries(exported.fields.flatMap(({ key, value }) => (value === null ? [] : [[key, value]]))),
  };
}

export function frontMatterOfTranslation(text: Translation, original: TextContent): Fields {
  const listed = (each: TextContent) => JSON.stringify(attachmentsOf(each).map(({ name, hash }) => [name, hash]));
  return {
    title: text.title,
    description: text.description,
    version: text.translates,
    change_summary: text.changeSummary,
    files: listed(text) === listed(original) ? null : attachmentsOf(text).map(({ name }) => name),
    clauses: unlessEmpty(text.clauses),
    quiz: quizOf(text, null),
  };
}

const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : null);
const months = (count: number) => `${count} ${count === 1 ? 'month' : 'months'}`;
const attachmentsOf = ({ files }: TextContent): FileReference[] => files.filter(({ use }) => use === 'attachment');

const quizOf = ({ quiz }: TextContent, key: QuizKey | null) =>
  unlessEmpty(
    quiz.map(({ text, options }, index) => ({ question: text, options, answer: options[key?.answers[index] ?? -1] })),
  );

const targetingOf = (targeting: Targeting) =>
  Object.fromEntries(Object.entries(TARGETING_FIELDS).map(([name, field]) => [name, targeting[field]]));

function renewalOf(renewal: Renewal): string {
  if ('months' in renewal) return months(renewal.months);
  const [month = 1, day] = renewal.day.split('-').map(Number);
  return `${day} ${Info.months('long', { locale: 'en' })[month - 1]}`;
}

function remindersOf(plan: Partial<ReminderPlan>) {
  const orOff = (days: number | null | undefined) => (days === null ? 'off' : days);
  return {
    on_assignment: plan.onAssignment,
    before: plan.before,
    overdue_every: orOff(plan.overdueEvery),
    manager_after: orOff(plan.managerAfter),
    owner_after: orOff(plan.ownerAfter),
  };
}

/** Sorted here, since the two databases order text differently. */
const controlsOf = (references: Reference[]) =>
  [...groupBy(references, ({ framework }) => framework)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([framework, each]) => ({ framework, controls: [...new Set(each.map(({ control }) => control))].sort() }));
