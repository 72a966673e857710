import { createRoute, z } from '@hono/zod-openapi';
import { readWorkflow } from '../../../core/approvals/read-workflow.ts';
import type { Context } from '../../../core/context.ts';
import { listLinkTargets } from '../../../core/links/load-targets.ts';
import { PAPERS } from '../../../core/pdf/sheet.ts';
import { listVersions } from '../../../core/policies/list-versions.ts';
import { readPolicyHistory } from '../../../core/policies/policy-history.ts';
import { compareVersions, readVersion } from '../../../core/policies/read-version.ts';
import { createApi, idParameter, json, pageOf, pageQuery, refusals, text } from '../api.ts';
import { addressIn, version, versionParameters, workflowActions, workflowResponses } from '../lifecycle-schemas.ts';
import { instant, linkTarget, optionalText, policyText } from '../schemas.ts';

const tags = ['Versions'];
const actions = workflowActions;

export const difference = z.object({
  heading: optionalText,
  stretches: z.array(z.object({ text: z.string(), change: z.enum(['added', 'removed']).nullable() })),
});

const versionName = z.object({ id: z.string(), label: z.string() });

const original = z
  .object({
    name: z.string(),
    format: z.string(),
    hash: z.string().describe('Its name under the policy’s files.'),
    size: z.number(),
    remarks: z.array(z.object({ kind: z.string(), place: optionalText, message: z.string() })),
    version: versionName.describe('The version that was converted from it.'),
    exported: versionName.nullable().describe('The version that it was exported from, before it was edited.'),
  })
  .describe('The file that this version, or one that it grew from, was converted from.');

const historyEntry = z.object({
  id: z.string(),
  at: instant,
  action: z.string(),
  actor: z.string(),
  channel: z.string(),
  summary: z.string(),
  reason: optionalText,
  url: optionalText,
  versionId: optionalText,
  isBypass: z.boolean(),
});

/** What is read of a policy's versions comes with what the viewer can do about them. */
export async function withActions<Answer>(context: Context, policyId: string, answer: Answer) {
  return { ...answer, actions: (await readWorkflow(context, policyId)).actions };
}

export const versionRoutes = createApi();

const noted = z.string().nullable();
const fileNotes = z
  .object({
    approver: noted,
    revisions: z.array(z.object({ version: noted, date: noted, dateAsWritten: noted, comment: noted, author: noted })),
    others: z.array(z.object({ name: z.string(), value: z.string() })),
  })
  .describe('What its front matter says beyond Ackord’s own fields. It decides nothing.');

versionRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/link-targets',
    summary: 'The policies that links in its text can lead the caller to, nearest first',
    request: { params: idParameter },
    responses: {
      200: json('Those that the caller may open.', z.object({ targets: z.array(linkTarget) })),
      ...refusals,
    },
  }),
  async (c) => c.json({ targets: await listLinkTargets(c.var.context, c.req.valid('param').id) }, 200),
);

versionRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/workflow',
    summary: 'Its state, the current step, who is awaited, what blocks it and my next action',
    request: { params: idParameter },
    responses: workflowResponses,
  }),
  async (c) => c.json(await readWorkflow(c.var.context, c.req.valid('param').id), 200),
);

versionRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/versions',
    summary: 'Its versions; with all=true, every saved draft too',
    request: { params: idParameter, query: pageQuery.extend({ all: z.stringbool().optional() }) },
    responses: { 200: json('Latest first.', pageOf(version).extend({ actions })), ...refusals },
  }),
  async (c) => {
    const policyId = c.req.valid('param').id;
    const page = await listVersions(c.var.context, { policyId, ...c.req.valid('query') });
    return c.json(await withActions(c.var.context, policyId, page), 200);
  },
);

versionRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/versions/{versionId}',
    summary: 'One version, with its text',
    request: { params: versionParameters, query: z.object({ language: text(20).optional() }) },
    responses: {
      200: json(
        'The version.',
        version.extend({
          languages: z.array(z.string()),
          text: policyText,
          quiz: z.array(z.object({ text: z.string(), options: z.array(z.string()) })),
          fileNotes,
          paper: z.enum(PAPERS),
          original: original.nullable(),
          actions,
        }),
      ),
      ...refusals,
    },
  }),
  async (c) => {
    const address = addressIn(c.req.valid('param'));
    const detail = await readVersion(c.var.context, { ...address, ...c.req.valid('query') });
    return c.json(await withActions(c.var.context, address.policyId, detail), 200);
  },
);

versionRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/versions/{versionId}/changes/{earlierId}',
    summary: 'How it differs from another version',
    request: { params: versionParameters.extend({ earlierId: text(100) }) },
    responses: {
      200: json(
        'Word by word, in each language.',
        z.object({
          texts: z.array(z.object({ language: z.string(), differences: z.array(difference) })),
          others: z.array(z.string()),
          actions,
        }),
      ),
      ...refusals,
    },
  }),
  async (c) => {
    const { id: policyId, ...pair } = c.req.valid('param');
    const comparison = await compareVersions(c.var.context, { policyId, ...pair });
    return c.json(await withActions(c.var.context, policyId, comparison), 200);
  },
);

versionRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/history',
    summary: 'What has happened to it, from the audit log',
    request: { params: idParameter, query: pageQuery },
    responses: { 200: json('Latest first.', pageOf(historyEntry).extend({ actions })), ...refusals },
  }),
  async (c) => {
    const policyId = c.req.valid('param').id;
    const page = await readPolicyHistory(c.var.context, { policyId, ...c.req.valid('query') });
    return c.json(await withActions(c.var.context, policyId, page), 200);
  },
);
