import { createRoute, z } from '@hono/zod-openapi';
import { streamSSE } from 'hono/streaming';
import { addUpdate } from '../../../core/live-drafts/add-update.ts';
import { checkpointDraft } from '../../../core/live-drafts/checkpoint-draft.ts';
import { revertDraft } from '../../../core/live-drafts/revert-draft.ts';
import { shareCursor } from '../../../core/live-drafts/share-cursor.ts';
import { watchDraft } from '../../../core/live-drafts/watch-draft.ts';
import { createApi, idParameter, json, jsonBody, refusals, text } from '../api.ts';
import { presentActorOf } from '../authentication.ts';

const tags = ['Co-editing'];

const count = z.number().int().min(0);
const revision = count.max(2 ** 31 - 1);
const base64 = z.string().describe('In base64.');
const window = count.describe('The Yjs client id of the caller’s document.');

const yjsId = z.object({ client: count, clock: count }).nullish();
const place = z.object({ type: yjsId, tname: text(40).nullish(), item: yjsId, assoc: z.number().int().optional() });

export const liveDraftRoutes = createApi();

liveDraftRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/live/events',
    summary: 'Follow the live draft: its edits, where it stands, and who is there',
    request: {
      params: idParameter,
      body: jsonBody(
        z.object({
          window,
          vector: base64.optional(),
          resume: z.object({ draftId: text(100), revision }).optional(),
          seconds: count
            .max(600)
            .default(600)
            .describe('How long to stay open. Keep it short behind a buffering proxy.'),
        }),
      ),
    },
    responses: { 200: { description: 'Server-sent events, each a JSON object with a `type`.' }, ...refusals },
  }),
  async (c) => {
    const { vector, ...given } = c.req.valid('json');
    const gone = new AbortController();
    const events = await watchDraft(c.var.context, {
      ...given,
      policyId: c.req.valid('param').id,
      vector: vector ? Buffer.from(vector, 'base64') : undefined,
      signal: gone.signal,
      identify: () => presentActorOf(c),
    });
    c.header('x-accel-buffering', 'no');
    return streamSSE(c, async (stream) => {
      stream.onAbort(() => gone.abort());
      for await (const event of events) await stream.writeSSE({ data: JSON.stringify(event) });
    });
  },
);

liveDraftRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/live/updates',
    summary: 'Add a Yjs update to the live draft',
    request: { params: idParameter, body: jsonBody(z.object({ draftId: text(100), update: base64 })) },
    responses: { 200: json('It is stored, as of this revision.', z.object({ revision })), ...refusals },
  }),
  async (c) => {
    const { draftId, update } = c.req.valid('json');
    const sent = { policyId: c.req.valid('param').id, draftId, update: Buffer.from(update, 'base64') };
    return c.json(await addUpdate(c.var.context, sent), 200);
  },
);

liveDraftRoutes.openapi(
  createRoute({
    tags,
    method: 'delete',
    path: '/{id}/live/updates',
    summary: 'Undo everyone’s edits since the last version',
    request: { params: idParameter },
    responses: { 204: { description: 'The live draft reads as that version again.' }, ...refusals },
  }),
  async (c) => {
    await revertDraft(c.var.context, c.req.valid('param').id);
    return c.body(null, 204);
  },
);

liveDraftRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/live/cursor',
    summary: 'Show the other editors where the caller is in the text',
    request: {
      params: idParameter,
      body: jsonBody(z.object({ window, cursor: z.object({ anchor: place, head: place }).nullable() })),
    },
    responses: { 204: { description: 'Passed on, and not stored.' }, ...refusals },
  }),
  async (c) => {
    await shareCursor(c.var.context, c.req.valid('param').id, c.req.valid('json'));
    return c.body(null, 204);
  },
);

liveDraftRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/live/checkpoints',
    summary: 'Make a version of the live draft',
    request: {
      params: idParameter,
      body: jsonBody(
        z.object({ seen: revision.optional().describe('If the draft has a later revision, it is refused with 409.') }),
      ),
    },
    responses: {
      200: json('`isNew` is false if nothing differed.', z.object({ versionId: z.string(), isNew: z.boolean() })),
      ...refusals,
    },
  }),
  async (c) => c.json(await checkpointDraft(c.var.context, c.req.valid('param').id, c.req.valid('json')), 200),
);
