import { createRoute, z } from '@hono/zod-openapi';
import { listApprovalRoutes, removeApprovalRoute, saveApprovalRoute } from '../../../core/approvals/approval-routes.ts';
import { decideVersion, resolveChangeRequest } from '../../../core/approvals/decide-version.ts';
import { readWorkflow } from '../../../core/approvals/read-workflow.ts';
import { reassignApprover } from '../../../core/approvals/reassign-approver.ts';
import { recordApprovalElsewhere } from '../../../core/approvals/record-approval-elsewhere.ts';
import { recallVersion, submitVersion } from '../../../core/approvals/submit-version.ts';
import { pageFrom } from '../../../core/paging.ts';
import { APPROVING_ROLES, ROUTE_SCOPES, VERDICTS } from '../../../core/vocabulary.ts';
import { actionsOf, createApi, idParameter, json, jsonBody, pageOf, pageQuery, refusals, text } from '../api.ts';
import { mentionsForm, passageForm, warningsSchema } from '../comment-schemas.ts';
import {
  addressIn,
  calendarDate,
  reasonBody,
  versionParameters,
  workflow,
  workflowResponses,
} from '../lifecycle-schemas.ts';
import { namedPerson, optionalText } from '../schemas.ts';

const tags = ['Approvals'];
const stepNumber = z.number().int().min(0).describe('From 0.');
const note = text(5000);
const needed = z.union([z.number().int().max(100), z.literal('all')]);
const role = z.enum(APPROVING_ROLES).nullable();

const approvalRoute = z
  .object({
    id: z.string(),
    scope: z.enum(ROUTE_SCOPES),
    subject: z.string(),
    title: optionalText,
    organization: z.string(),
    organizationName: z.string(),
    steps: z.array(z.object({ name: z.string(), role, people: z.array(namedPerson), needed })),
    leavers: z.array(namedPerson).describe('Those whom it names, but who have left.'),
    revision: z.number(),
    actions: actionsOf(['change']),
  })
  .openapi('ApprovalRoute');

const routeForm = z.object({
  scope: z.enum(ROUTE_SCOPES),
  subject: text(200).optional().describe('The policy’s id, the category or the type.'),
  organization: text(200).optional(),
  steps: z
    .array(
      z.strictObject({
        name: text(200),
        role: role.optional(),
        people: z.array(text(300)).max(100).optional(),
        needed,
      }),
    )
    .max(100),
  revision: z.number().int().optional().describe('That of the route which this replaces, or 0 for a new one.'),
});

export const approvalRoutes = createApi();

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/policies/{id}/versions/{versionId}/submission',
    summary: 'Send a draft for approval',
    request: { params: versionParameters },
    responses: workflowResponses,
  }),
  async (c) => {
    await submitVersion(c.var.context, addressIn(c.req.valid('param')));
    return c.json(await readWorkflow(c.var.context, c.req.valid('param').id), 200);
  },
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'delete',
    path: '/policies/{id}/versions/{versionId}/submission',
    summary: 'Take it back to a draft, which voids its approvals',
    request: { params: versionParameters },
    responses: workflowResponses,
  }),
  async (c) => {
    await recallVersion(c.var.context, addressIn(c.req.valid('param')));
    return c.json(await readWorkflow(c.var.context, c.req.valid('param').id), 200);
  },
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/policies/{id}/versions/{versionId}/decisions',
    summary: 'Approve, ask for changes or reject',
    request: {
      params: versionParameters,
      body: jsonBody(
        z.object({
          verdict: z.enum(VERDICTS),
          note: note.optional(),
          step: stepNumber.optional(),
          passage: passageForm.optional(),
          mentions: mentionsForm,
        }),
      ),
    },
    responses: {
      200: json('Where the policy stands now.', workflow.extend({ warnings: warningsSchema })),
      ...refusals,
    },
  }),
  async (c) => {
    const warnings = await decideVersion(c.var.context, { ...addressIn(c.req.valid('param')), ...c.req.valid('json') });
    return c.json({ ...(await readWorkflow(c.var.context, c.req.valid('param').id)), warnings }, 200);
  },
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/policies/{id}/change-requests/{requestId}/resolution',
    summary: 'Say what was done about a request for changes',
    request: { params: idParameter.extend({ requestId: text(100) }), body: jsonBody(z.object({ note })) },
    responses: workflowResponses,
  }),
  async (c) => {
    await resolveChangeRequest(c.var.context, {
      policyId: c.req.valid('param').id,
      requestId: c.req.valid('param').requestId,
      ...c.req.valid('json'),
    });
    return c.json(await readWorkflow(c.var.context, c.req.valid('param').id), 200);
  },
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/policies/{id}/versions/{versionId}/reassignments',
    summary: 'Ask someone else in an approver’s place',
    request: {
      params: versionParameters,
      body: jsonBody(reasonBody.extend({ step: stepNumber, from: text(300), to: text(300) })),
    },
    responses: workflowResponses,
  }),
  async (c) => {
    await reassignApprover(c.var.context, { ...addressIn(c.req.valid('param')), ...c.req.valid('json') });
    return c.json(await readWorkflow(c.var.context, c.req.valid('param').id), 200);
  },
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/policies/{id}/versions/{versionId}/approval',
    summary: 'Record an approval that was given elsewhere',
    request: {
      params: versionParameters,
      body: jsonBody(
        z.object({
          by: z.array(text(500)).max(50),
          url: text(5000).optional(),
          date: calendarDate.optional(),
          note: text(2000).optional(),
        }),
      ),
    },
    responses: workflowResponses,
  }),
  async (c) => {
    await recordApprovalElsewhere(c.var.context, { ...addressIn(c.req.valid('param')), ...c.req.valid('json') });
    return c.json(await readWorkflow(c.var.context, c.req.valid('param').id), 200);
  },
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/approval-routes',
    summary: 'The approval routes within my reach',
    request: { query: pageQuery },
    responses: {
      200: json('By scope and subject.', pageOf(approvalRoute).extend({ actions: actionsOf(['add']) })),
      ...refusals,
    },
  }),
  async (c) => {
    const { routes, actions } = await listApprovalRoutes(c.var.context);
    return c.json({ ...(await pageFrom(routes, c.req.valid('query'))), actions }, 200);
  },
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'put',
    path: '/approval-routes',
    summary: 'Set the route for a policy, a category, a type or an organization',
    request: { body: jsonBody(routeForm) },
    responses: { 200: json('Rounds under way keep their route.', z.object({ id: z.string() })), ...refusals },
  }),
  async (c) => c.json({ id: await saveApprovalRoute(c.var.context, c.req.valid('json')) }, 200),
);

approvalRoutes.openapi(
  createRoute({
    tags,
    method: 'delete',
    path: '/approval-routes/{id}',
    summary: 'Remove a route',
    request: { params: idParameter },
    responses: { 204: { description: 'It is gone.' }, ...refusals },
  }),
  async (c) => {
    await removeApprovalRoute(c.var.context, c.req.valid('param').id);
    return c.body(null, 204);
  },
);
