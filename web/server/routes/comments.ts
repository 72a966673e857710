import { createRoute, z } from '@hono/zod-openapi';
import { continueThread } from '../../../core/comments/continue-thread.ts';
import { listThreads } from '../../../core/comments/list-threads.ts';
import { findMentionable } from '../../../core/comments/mentions.ts';
import { startThread } from '../../../core/comments/start-thread.ts';
import { THREAD_ACTIONS } from '../../../core/comments/thread-actions.ts';
import { createApi, idParameter, json, jsonBody, pageOf, refusals, text } from '../api.ts';
import { discussionSchema, mentionsForm, passageForm, warningsSchema } from '../comment-schemas.ts';
import { namedPerson, optionalText } from '../schemas.ts';

const tags = ['Comments'];
const words = text(5000);
const posted = { 201: json('It is added.', z.object({ threadId: z.string(), warnings: warningsSchema })), ...refusals };

export const commentRoutes = createApi();

commentRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/threads',
    summary: 'The comments on the draft, or on the way to one version',
    request: { params: idParameter, query: z.object({ versionId: text(100).optional() }) },
    responses: { 200: json('Oldest first.', discussionSchema), ...refusals },
  }),
  async (c) =>
    c.json(await listThreads(c.var.context, { policyId: c.req.valid('param').id, ...c.req.valid('query') }), 200),
);

commentRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/policies/{id}/threads',
    summary: 'Comment on a passage of the draft, or on all of it',
    request: {
      params: idParameter,
      body: jsonBody(z.object({ text: words, mentions: mentionsForm, passage: passageForm.optional() })),
    },
    responses: posted,
  }),
  async (c) =>
    c.json(await startThread(c.var.context, { policyId: c.req.valid('param').id, ...c.req.valid('json') }), 201),
);

commentRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/policies/{id}/threads/{threadId}/comments',
    summary: 'Reply to a thread, resolve it or reopen it',
    request: {
      params: idParameter.extend({ threadId: text(100) }),
      body: jsonBody(
        z.object({ action: z.enum(THREAD_ACTIONS).default('reply'), text: words.optional(), mentions: mentionsForm }),
      ),
    },
    responses: posted,
  }),
  async (c) => {
    const { id: policyId, threadId } = c.req.valid('param');
    return c.json(await continueThread(c.var.context, { policyId, threadId, ...c.req.valid('json') }), 201);
  },
);

commentRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/mentionable',
    summary: 'Who can be mentioned: the others who may see the draft',
    request: { params: idParameter, query: z.object({ q: text(200).default('') }) },
    responses: {
      200: json(
        'The first few by name.',
        pageOf(namedPerson.extend({ jobTitle: optionalText, department: optionalText })),
      ),
      ...refusals,
    },
  }),
  async (c) => {
    const items = await findMentionable(c.var.context, c.req.valid('param').id, c.req.valid('query').q);
    return c.json({ items, next: null }, 200);
  },
);
