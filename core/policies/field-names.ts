import { nameKey } from '../files/names.ts';

/**
 * What other tools call a front matter field, with Ackord's own name first. Where a file has several, the earliest
 * here counts. Names match by `nameKey`, so `review-date`, `review_date` and `Review Date` are one.
 */
export const FIELD_NAMES = {
  key: ['key', 'id', 'slug'],
  title: ['title', 'name'],
  version: ['version'],
  owner: ['owner', 'owners', 'policy_owner', 'document_owner'],
  approver: ['approver', 'approvers', 'approved_by'],
  effectiveDate: ['effective_date'],
  lastReviewed: ['last_reviewed', 'last_review', 'last_review_date', 'last_reviewed_date', 'reviewed_on'],
  nextReview: [
    'next_review',
    'next_review_date',
    'next_due',
    'next_review_due',
    'review_due',
    'review_by',
    'review_date',
  ],
  reviewEvery: ['review_every'],
  linkedAs: ['linked_as'],
  revisions: ['majorRevisions', 'revisions', 'revision_history'],
} satisfies Record<string, string[]>;

/** The same for the parts of one entry under `majorRevisions`. */
export const REVISION_FIELD_NAMES = {
  date: ['date'],
  version: ['version', 'revision'],
  comment: ['comment', 'summary', 'description', 'change', 'changes', 'note'],
  author: ['author', 'by'],
} satisfies Record<string, string[]>;

/** The front matter that goes by no name of another tool's. */
const OWN_NAMES = `description language kind type status category classification parent citations satisfies
  organization organisation school applies_to audience audiences targeting required binding guardian_mode
  guardian_signers guardian_may_sign due_days renew renewal reminders first_approved change_summary files attachments
  clauses typed_name quiz pass_mark aliases permalink file_locations framework_refs soc2_criteria iso_27001_controls`.split(
  /\s+/,
);

/** Whether front matter of this name means something to Ackord, so that a custom field cannot have it. */
export const isFrontMatterName = (name: string): boolean =>
  [...Object.values(FIELD_NAMES).flat(), ...OWN_NAMES].some((each) => nameKey(each) === nameKey(name));
