import { z } from '@hono/zod-openapi';
import { WORKFLOW_ACTIONS } from '../../core/approvals/read-workflow.ts';
import { VERSION_STATUSES } from '../../core/policies/list-versions.ts';
import { APPROVAL_BASES, CHANGE_SIZES, POLICY_KINDS, VERDICTS } from '../../core/vocabulary.ts';
import { actionsOf, idParameter, json, refusals, text } from './api.ts';
import { date, instant, namedPerson, optionalText } from './schemas.ts';

export const versionParameters = idParameter.extend({ versionId: text(100) });

export const addressIn = ({ id, versionId }: z.infer<typeof versionParameters>) => ({ policyId: id, versionId });

export const calendarDate = z.iso.date();

export const commit = z
  .strictObject({
    hash: z.string().regex(/^([\da-f]{40}|[\da-f]{64})$/),
    path: z.string(),
    author: z.string(),
    email: z.string(),
    message: z.string(),
    date: z.iso.datetime({ offset: true }),
    isUncertain: z.boolean().describe('A shallow clone ended here, so an earlier commit may have made the change.'),
  })
  .openapi('Commit');

export const version = z
  .object({
    id: z.string(),
    label: z.string(),
    name: z.string().describe('The label, and which draft it is where several share that: "2.0, draft 3".'),
    status: z.enum(VERSION_STATUSES),
    title: z.string(),
    kind: z.enum(POLICY_KINDS),
    language: z.string(),
    base: z.object({ id: z.string(), label: z.string() }).nullable().describe('The published version that it amends.'),
    size: z.enum(CHANGE_SIZES).nullable(),
    changeSummary: optionalText,
    reason: optionalText,
    ticketUrl: optionalText,
    requiresTypedName: z.boolean(),
    author: optionalText.describe('Who saved it.'),
    authors: z.array(z.string()).describe('Who wrote in it.'),
    approvalBasis: z.enum(APPROVAL_BASES).nullable(),
    contentHash: z.string(),
    createdAt: instant,
    approvedAt: instant.nullable(),
    publishedAt: instant.nullable(),
    effectiveDate: date.nullable(),
    effectiveAt: instant.nullable(),
    dueDate: date.nullable(),
    commit: commit.nullable(),
    isImported: z.boolean().describe('Its effectiveAt comes from a Git history, and lies before its publishedAt.'),
  })
  .openapi('Version');

const approver = namedPerson.extend({
  verdict: z.enum(VERDICTS).nullable(),
  note: optionalText,
  decidedAt: instant.nullable(),
  impediment: optionalText.describe('Why they cannot decide any more.'),
});

export const workflowActions = actionsOf(WORKFLOW_ACTIONS);

export const workflow = z
  .object({
    version: z.union([version, z.null()]).describe('The one being worked on, else the last if it was rejected.'),
    lastPublished: z.union([version, z.null()]),
    steps: z.array(
      z.object({
        name: z.string(),
        needed: z.number(),
        state: z.enum(['done', 'current', 'to_come']),
        approvers: z.array(approver),
      }),
    ),
    awaited: z.array(namedPerson),
    waitingSince: instant.nullable(),
    isStalled: z.boolean(),
    openComments: z.number().describe('The open threads that are not requests for changes, and block nothing.'),
    changeRequests: z.array(z.object({ id: z.string(), by: namedPerson, note: z.string(), at: instant })),
    blockers: z.array(z.string()),
    actions: workflowActions,
    next: z.enum(WORKFLOW_ACTIONS).nullable().describe('The action that the policy is waiting for the viewer to take.'),
  })
  .openapi('Workflow');

/** Each step of the lifecycle answers with where things then stand. */
export const workflowResponses = { 200: json('Where the policy now stands.', workflow), ...refusals };

export const reasonBody = z.object({ reason: text(2000) });
