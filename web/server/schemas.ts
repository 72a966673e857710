import { z } from '@hono/zod-openapi';
import { OBLIGATION_STATUSES } from '../../core/obligations/ledger.ts';
import { POLICY_ACTIONS } from '../../core/reports/policy-overview.ts';
import { POLICY_STATUSES } from '../../core/reports/policy-summaries.ts';
import { AUDIENCES, CLASSIFICATIONS, DECISIONS, POLICY_KINDS, WORKING_STATES } from '../../core/vocabulary.ts';
import { WAIVER_STATES } from '../../core/waivers/waiver-records.ts';
import { actionsOf } from './api.ts';

// What the API answers with. The type checker holds each route's result to its schema here.

export const instant = z.string().openapi({ format: 'date-time' });
export const date = z.string().openapi({ format: 'date' });
export const optionalText = z.string().nullable();
const clause = z.object({ id: z.string(), text: z.string() });
export const decision = z.enum(DECISIONS);

export const namedPerson = z.object({
  id: z.string().describe('Their roster id, or their address.'),
  name: z.string(),
});

export const self = z
  .object({
    id: z.string(),
    name: z.string(),
    email: optionalText,
    organization: z.string(),
    timeZone: z.string(),
    signer: z.string(),
    isByLetter: z.boolean(),
    locale: z.string(),
    language: optionalText,
    pushKey: z.string(),
    canUseConsole: z.boolean(),
    cannotSign: optionalText.describe('Why this sign-in cannot acknowledge, or null if it can.'),
    isDemo: z.boolean(),
  })
  .openapi('Self');

export const policyText = z
  .object({
    title: z.string(),
    description: optionalText,
    version: z.string(),
    language: z.string(),
    changeSummary: optionalText,
    effectiveAt: instant.nullable(),
    clauses: z.array(clause),
    contentHash: z.string(),
    files: z.array(
      z.object({
        name: z.string(),
        use: z.enum(['image', 'attachment']),
        hash: z.string(),
        mediaType: z.string(),
        size: z.number(),
      }),
    ),
    markdown: z.string(),
    document: z
      .array(z.union([z.string(), z.object({ tag: z.string() })]))
      .describe('The text as a tree: strings, and {tag, attributes, children}.'),
  })
  .openapi('PolicyText');

const policyFacts = {
  key: z.string(),
  title: z.string(),
  category: z.string(),
  kind: z.enum(POLICY_KINDS),
  version: z.string(),
  versionId: z.string(),
};

const standing = {
  id: z.string(),
  subject: z.string().describe('The roster id of the person whom it is about.'),
  childName: optionalText,
  status: z.enum(OBLIGATION_STATUSES),
  due: instant.describe('The last millisecond of the due date, where the person is.'),
  dueDate: date,
  answeredAt: instant.nullable(),
  answeredByOther: z.boolean(),
  waivedUntil: date.nullable(),
};

export const obligation = z
  .object({
    ...standing,
    ...policyFacts,
    policyId: z.string(),
    organization: z.string(),
    contentHash: z.string(),
    readingMinutes: z.number(),
    statement: z.string(),
    clauses: z.array(clause),
    language: z.string(),
    locale: z.string(),
    quiz: z.array(z.object({ text: z.string(), options: z.array(z.string()) })),
    requiresTypedName: z.boolean(),
  })
  .openapi('Obligation');

export const obligationDetail = obligation.extend({
  why: z.string(),
  isForFamily: z.boolean(),
  waiver: z
    .object({ state: z.enum(WAIVER_STATES), at: instant, until: date.nullable(), reason: optionalText })
    .nullable(),
  changes: z.object({ versionId: z.string(), version: z.string(), summary: z.string() }).nullable(),
  statements: z.record(decision, z.string()).nullable(),
  answers: z.array(
    z.object({
      id: z.string(),
      isOwn: z.boolean(),
      signerName: z.string(),
      decision: decision.nullable(),
      recordedAt: instant,
    }),
  ),
});

export const linkTarget = z.object({
  id: z.string(),
  linkNames: z.array(z.string()).describe('What the `policy` attribute of a link in a document may call it.'),
  folder: optionalText.describe('What `.` stands for in the links of its own text.'),
});

export const libraryEntry = z
  .object({
    ...linkTarget.shape,
    ...policyFacts,
    language: z.string(),
    languages: z.array(z.string()),
    readingMinutes: z.number(),
    owner: optionalText,
    lastReviewed: date.nullable(),
    isReviewImported: z.boolean().describe('That review was before Ackord had the policy.'),
    why: z.string(),
  })
  .openapi('LibraryEntry');

export const receipt = z
  .object({
    id: z.string(),
    obligationId: z.string(),
    person: z.string(),
    subject: z.string(),
    signerName: optionalText,
    childName: optionalText,
    key: z.string(),
    organization: z.string(),
    title: z.string(),
    version: z.string(),
    versionId: z.string(),
    contentHash: z.string(),
    language: z.string(),
    statement: optionalText,
    decision: decision.nullable(),
    replaces: optionalText,
    clauses: z.array(z.string()),
    typedName: optionalText,
    quizScore: z.number().nullable(),
    channel: z.string(),
    authentication: z.string(),
    cautions: z.array(z.string()),
    handledByName: optionalText.describe('Who issued the letter, or entered the paper.'),
    signedOn: date.nullable().describe('The day written on a paper.'),
    scanHash: optionalText,
    outdated: z
      .boolean()
      .describe('Made offline or on paper, and overtaken before it arrived. It is kept, but satisfies nothing.'),
    deviceTime: instant.nullable(),
    recordedAt: instant,
  })
  .openapi('Receipt');

export const policyOverview = z
  .object({
    id: z.string(),
    ...policyFacts,
    protocolCode: optionalText,
    status: z.enum(POLICY_STATUSES),
    stage: z.enum(WORKING_STATES).nullable().describe('Where its next version has got to.'),
    classification: z.enum(CLASSIFICATIONS),
    tags: z.array(z.string()),
    parentId: optionalText,
    nextReview: date.nullable(),
    scheduledAt: instant.nullable().describe('When a later version takes effect.'),
    actions: actionsOf(POLICY_ACTIONS),
    organization: z.string(),
    organizationName: z.string(),
    school: optionalText,
    schoolName: optionalText,
    audiences: z.array(z.enum(AUDIENCES)),
    type: z.string(),
    owner: optionalText,
    ownerName: optionalText.describe('Set when the owner is a person on the roster.'),
    contentHash: z.string(),
    effectiveAt: instant.nullable(),
    isAsking: z.boolean().describe('A large change is still being worked through, so completion is still moving.'),
    completion: z
      .record(z.enum([...OBLIGATION_STATUSES, 'total', 'complete']), z.number())
      .describe('Counts subjects: a child counts once, however many people may sign.'),
  })
  .openapi('Policy');

export const signerStanding = z
  .object({
    ...standing,
    person: optionalText,
    personName: optionalText,
    answeredVersionId: optionalText,
    decision: decision.nullable(),
    channel: optionalText,
    cautions: z.array(z.string()),
    answerId: optionalText.describe('The acknowledgement, for its receipt.'),
  })
  .openapi('SignerStanding');
