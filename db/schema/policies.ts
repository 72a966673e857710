import type { Kit } from '../kit.ts';
import type { FieldValue, StoredValues } from './document-types.ts';
import type { Audience, definePeople, ReminderPlan } from './people.ts';

export const POLICY_KINDS = ['acknowledgement', 'consent', 'information'] as const;
export type PolicyKind = (typeof POLICY_KINDS)[number];

export const CLASSIFICATIONS = ['public', 'internal', 'confidential'] as const;
export type Classification = (typeof CLASSIFICATIONS)[number];

/** A policy has at most one version in these states: the one being worked on. */
export const WORKING_STATES = ['draft', 'in_review', 'approved'] as const;
export type WorkingState = (typeof WORKING_STATES)[number];

/** Each save is a version of its own, which leaves the one before it `replaced`. */
export type VersionState = WorkingState | 'replaced' | 'discarded' | 'rejected' | 'published';

export const CHANGE_SIZES = ['material', 'editorial'] as const;
export type ChangeSize = (typeof CHANGE_SIZES)[number];

/** `imported` is a text from a repository's history, for which no approval is claimed. */
export const APPROVAL_BASES = ['route', 'elsewhere', 'bypass', 'imported'] as const;
export type ApprovalBasis = (typeof APPROVAL_BASES)[number];

export type PolicyTie = 'backup_owner' | 'contributor' | 'stakeholder';

/** A law, standard or page that a policy refers to. */
export interface Citation {
  label: string;
  url: string | null;
}

/** Every field that is given must match; within a field, any one value does. */
export interface Targeting {
  jobTitles?: string[];
  departments?: string[];
  locations?: string[];
  employmentTypes?: string[];
  groups?: string[];
}

/** Signatures lapse this many months after they were given, or each year on this day (MM-DD). */
export type Renewal = { months: number } | { day: string };

/** What Ackord knows of a policy's reviews beyond the dates that can be set. Each is a calendar date. */
export interface ReviewState {
  /** The last review that was recorded here, as opposed to entered. */
  recordedOn: string | null;
  /** The next review, as long as it follows from the cadence. Any other was set by hand. */
  followed: string | null;
  /** The last date set by hand that a review or an amendment has met. */
  met: string | null;
}

export interface Clause {
  id: string;
  text: string;
}

export interface Question {
  text: string;
  options: string[];
}

/** Never leaves the server. */
export interface QuizKey {
  /** For each question, the position of its right option. */
  answers: number[];
  passMark: number;
}

export interface FileReference {
  /** Its path, as the policy wrote it. */
  name: string;
  use: 'image' | 'attachment';
  hash: string;
  mediaType: string;
  size: number;
}

export function definePolicies(
  { table, index, uniqueIndex, primaryKey, text, integer, instant, flag, json, bytes }: Kit,
  { people, units }: ReturnType<typeof definePeople>,
) {
  /** Those added to the built-in list. */
  const categories = table('categories', { name: text().primaryKey() });

  const policies = table(
    'policies',
    {
      id: text().primaryKey(),
      key: text().notNull(),
      organizationId: text()
        .notNull()
        .references(() => units.id),
      schoolId: text().references(() => units.id),
      type: text().notNull(),
      /** Given once. Null only between the upgrade that brought codes and the next start. */
      protocolCode: text(),
      /** That of the version last published. Roles and approval routes go by it, so a draft cannot slip out of their reach. */
      category: text().notNull(),
      classification: text<Classification>().notNull(),
      tags: json<string[]>().notNull(),
      parentId: text(),
      /** The names of the files that it came from, each after its folder's, by which other texts link to it. */
      linkedAs: json<string[]>(),
      citations: json<Citation[]>().notNull(),
      /** A person's roster id or address, or a role or team, as the author wrote it. */
      owner: text(),
      audiences: json<Audience[]>().notNull(),
      targeting: json<Targeting>(),
      binding: flag().notNull(),
      guardianMode: text<'family' | 'child'>().notNull(),
      /** In `child` mode: whether one guardian's signature is enough. */
      guardianSigners: text<'any' | 'all'>().notNull(),
      guardianMaySign: flag().notNull(),
      dueDays: integer().notNull(),
      /** For a consent: whether someone counts as ready only once it is given. */
      isRequired: flag().notNull(),
      lastReviewed: text(),
      nextReview: text(),
      /** Months from one review to the next. */
      reviewEvery: integer(),
      /** The date of its original approval, from before Ackord. */
      firstApproved: text(),
      reviewState: json<ReviewState>(),
      reviewRemindAt: instant(),
      renewal: json<Renewal>(),
      /** Where it departs from its organization. */
      reminders: json<Partial<ReminderPlan>>(),
      /** Rises with each change, so that a form can tell that it is out of date. */
      revision: integer().notNull(),
      createdAt: instant().notNull(),
    },
    (t) => [uniqueIndex('policies_key').on(t.key, t.organizationId), uniqueIndex('policies_code').on(t.protocolCode)],
  );

  const policyPeople = table(
    'policy_people',
    {
      policyId: text()
        .notNull()
        .references(() => policies.id),
      personId: text()
        .notNull()
        .references(() => people.id),
      tie: text<PolicyTie>().notNull(),
    },
    (t) => [primaryKey({ columns: [t.policyId, t.tie, t.personId] }), index('policy_people_person').on(t.personId)],
  );

  const retirements = table(
    'retirements',
    {
      id: text().primaryKey(),
      policyId: text()
        .notNull()
        .references(() => policies.id),
      retiredAt: instant().notNull(),
      reinstatedAt: instant(),
    },
    (t) => [uniqueIndex('retirements_policy').on(t.policyId, t.id)],
  );

  const versions = table(
    'versions',
    {
      id: text().primaryKey(),
      policyId: text()
        .notNull()
        .references(() => policies.id),
      /** Counts the policy's versions, drafts included. */
      sequence: integer().notNull(),
      state: text<VersionState>().notNull(),
      label: text().notNull(),
      /** The author's own label, which publication keeps. */
      givenLabel: text(),
      /** Counts material changes. Labels are free text, so the ledger goes by this. */
      major: integer(),
      kind: text<PolicyKind>().notNull(),
      category: text().notNull(),
      /** The language that the author wrote in. */
      language: text().notNull(),
      requiresTypedName: flag().notNull(),
      quizKey: json<QuizKey>(),
      changeSummary: text(),
      /** For an amendment: the published version that it amends, why, and how much. */
      baseId: text(),
      reason: text(),
      ticketUrl: text(),
      size: text<ChangeSize>(),
      authorId: text().references(() => people.id),
      approvalBasis: text<ApprovalBasis>(),
      approvedAt: instant(),
      /** Front matter that Ackord has no use for, as it came. */
      extra: json<Record<string, unknown>>().notNull(),
      /** The values of its type's custom fields. Null for none. */
      fields: json<StoredValues>(),
      /** What the author's fields in its texts stood for when it was sent for approval, or published. */
      placedValues: json<Record<string, FieldValue | null>>(),
      sourceHash: text().notNull(),
      effectiveDate: text(),
      effectiveAt: instant(),
      /** One date for all who are asked before it. Those asked later have the policy's number of days. */
      dueDate: text(),
      publishedAt: instant(),
      createdAt: instant().notNull(),
    },
    (t) => [uniqueIndex('versions_sequence').on(t.policyId, t.sequence)],
  );

  /** Kept apart, because a published version is frozen. */
  const withdrawals = table('withdrawals', {
    versionId: text()
      .primaryKey()
      .references(() => versions.id),
    withdrawnAt: instant().notNull(),
  });

  const versionTexts = table(
    'version_texts',
    {
      versionId: text()
        .notNull()
        .references(() => versions.id),
      language: text().notNull(),
      title: text().notNull(),
      description: text(),
      clauses: json<Clause[]>().notNull(),
      quiz: json<Question[]>().notNull(),
      files: json<FileReference[]>().notNull(),
      /** A translation's own. The original's is on the version. */
      changeSummary: text(),
      /** The label of the version that a translation says it translates. */
      translates: text(),
      readingMinutes: integer().notNull(),
      wordingHash: text().notNull(),
      contentHash: text().notNull(),
      // Last, so that SQLite reads the columns above without paging through a long text.
      markdown: text().notNull(),
      /** Where publication filled in fields: the text as it was written, with its tokens. */
      source: text(),
    },
    (t) => [primaryKey({ columns: [t.versionId, t.language] })],
  );

  /** By SHA-256, so that a file is kept once however many texts use it. */
  const files = table('files', { hash: text().primaryKey(), bytes: bytes().notNull() });

  /** The files that a policy's drafts may use. Knowing another policy's hash gives no way to its file. */
  const policyFiles = table(
    'policy_files',
    {
      policyId: text()
        .notNull()
        .references(() => policies.id),
      hash: text()
        .notNull()
        .references(() => files.hash),
      name: text().notNull(),
      mediaType: text().notNull(),
      size: integer().notNull(),
    },
    (t) => [primaryKey({ columns: [t.policyId, t.hash] })],
  );

  /** A published text in pieces short enough to quote. `db/search.ts` indexes them. */
  const passages = table(
    'passages',
    {
      id: text().primaryKey(),
      versionId: text()
        .notNull()
        .references(() => versions.id),
      language: text().notNull(),
      heading: text(),
      /** The id of that heading in the document tree. */
      anchor: text(),
      text: text().notNull(),
    },
    (t) => [index('passages_version').on(t.versionId)],
  );

  /** A version's text as the console searches it, drafts included. Nothing that serves readers may read it. */
  const libraryTexts = table(
    'library_texts',
    {
      versionId: text()
        .notNull()
        .references(() => versions.id),
      language: text().notNull(),
      /** Each of its words once, between spaces: those of its headings or often used, and the others. */
      mainWords: text().notNull(),
      otherWords: text().notNull(),
      /** Without markup, a paragraph to a line, and the title last. */
      text: text().notNull(),
    },
    (t) => [primaryKey({ columns: [t.versionId, t.language] })],
  );

  return {
    categories,
    policies,
    policyPeople,
    retirements,
    versions,
    withdrawals,
    versionTexts,
    files,
    policyFiles,
    passages,
    libraryTexts,
  };
}
