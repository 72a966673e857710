import { createRoute, z } from '@hono/zod-openapi';
import { previewRetention } from '../../../core/privacy/apply-retention.ts';
import { erasePerson } from '../../../core/privacy/erase-person.ts';
import { exportOwnData, exportPersonData } from '../../../core/privacy/export-person.ts';
import { listLegalHolds, placeLegalHold, releaseLegalHold } from '../../../core/privacy/legal-holds.ts';
import { previewErasure } from '../../../core/privacy/preview-erasure.ts';
import { listRetention, setRetention } from '../../../core/privacy/retention-periods.ts';
import { HOLD_SCOPES } from '../../../core/privacy/standing-holds.ts';
import { RETENTION_KINDS } from '../../../core/vocabulary.ts';
import { actionsOf, createApi, idParameter, json, jsonBody, pageOf, pageQuery, refusals, text } from '../api.ts';
import { personReference } from '../people-schemas.ts';
import { optionalText } from '../schemas.ts';

const tags = ['Privacy'];
const person = z.object({ person: personReference });
const kind = z.object({ kind: z.enum(RETENTION_KINDS) });
const reason = text(1000);
const named = z.object({ id: z.string(), name: z.string() });
const sentences = z.array(z.string());
const done = { 204: { description: 'Done.' }, ...refusals };

const counts = z.object({
  signatures: z.number(),
  approvals: z.number(),
  waivers: z.number(),
  events: z.number(),
  comments: z.number(),
  mentions: z.number(),
});
const exported = {
  200: json('Their data, by section.', z.looseObject({ format: z.string(), exportedAt: z.string() })),
  ...refusals,
};
const hold = z.object({
  id: z.string(),
  scope: z.enum(HOLD_SCOPES),
  subject: named.nullable(),
  reason: z.string(),
  placedBy: optionalText.describe('Null for the server’s operator.'),
  placedAt: z.string(),
});
const period = kind.extend({
  title: z.string(),
  about: z.string(),
  days: z.number().nullable().describe('Null keeps for ever.'),
  runAt: optionalText,
});

export const privacyRoutes = createApi();

privacyRoutes.openapi(
  createRoute({ tags, method: 'post', path: '/me/export', summary: 'Export my data', responses: exported }),
  async (c) => c.json(await exportOwnData(c.var.context), 200),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/people/{person}/export',
    summary: 'Export one person’s data',
    request: { params: person },
    responses: exported,
  }),
  async (c) => c.json(await exportPersonData(c.var.context, c.req.valid('param')), 200),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/people/{person}/erasure/preview',
    summary: 'What erasing a person would do. It reads the whole audit log, and changes nothing',
    request: { params: person },
    responses: {
      200: json(
        'It can be done if there are no obstacles.',
        z.object({
          person: named,
          counts,
          goes: sentences,
          stays: sentences,
          warnings: sentences,
          obstacles: sentences,
        }),
      ),
      ...refusals,
    },
  }),
  async (c) => c.json(await previewErasure(c.var.context, c.req.valid('param')), 200),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/people/{person}/erasure',
    summary: 'Erase a person, for good. No API token can',
    request: { params: person, body: jsonBody(z.object({ reason })) },
    responses: {
      200: json(
        '`id` is the tombstone’s.',
        z.object({ id: z.string(), erased: counts, files: z.enum(['rewritten', 'zeroed', 'busy', 'server']) }),
      ),
      ...refusals,
    },
  }),
  async (c) => c.json(await erasePerson(c.var.context, { ...c.req.valid('param'), ...c.req.valid('json') }), 200),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/legal-holds',
    summary: 'The legal holds that stand',
    request: {
      query: pageQuery.extend({ person: personReference.optional().describe('Only those on them, or on everything.') }),
    },
    responses: {
      200: json('Oldest first.', pageOf(hold).extend({ actions: actionsOf(['place', 'release']) })),
      ...refusals,
    },
  }),
  async (c) => c.json(await listLegalHolds(c.var.context, c.req.valid('query')), 200),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/legal-holds',
    summary: 'Hold one person, one policy or everything',
    request: {
      body: jsonBody(
        z.object({
          person: personReference.optional(),
          policyId: text(100).optional(),
          everything: z.boolean().optional(),
          reason,
        }),
      ),
    },
    responses: { 201: json('Placed.', z.object({ id: z.string() })), ...refusals },
  }),
  async (c) => c.json(await placeLegalHold(c.var.context, c.req.valid('json')), 201),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/legal-holds/{id}/release',
    summary: 'Release a legal hold. No API token can',
    request: { params: idParameter, body: jsonBody(z.object({ reason })) },
    responses: done,
  }),
  async (c) => {
    await releaseLegalHold(c.var.context, { ...c.req.valid('param'), ...c.req.valid('json') });
    return c.body(null, 204);
  },
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/retention',
    summary: 'How long each type of record is kept',
    responses: {
      200: json('Every type.', z.object({ items: z.array(period), actions: actionsOf(['change']) })),
      ...refusals,
    },
  }),
  async (c) => c.json(await listRetention(c.var.context), 200),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/retention/{kind}/preview',
    summary: 'What a period would remove today. It changes nothing',
    request: { params: kind, body: jsonBody(z.object({ days: z.number() })) },
    responses: {
      200: json(
        '`held` is how many more legal holds keep.',
        z.object({ count: z.number(), held: z.number(), summary: z.string() }),
      ),
      ...refusals,
    },
  }),
  async (c) => c.json(await previewRetention(c.var.context, { ...c.req.valid('param'), ...c.req.valid('json') }), 200),
);

privacyRoutes.openapi(
  createRoute({
    tags,
    method: 'put',
    path: '/retention/{kind}',
    summary: 'Set a period, which is first applied a day later. No API token can',
    request: { params: kind, body: jsonBody(z.object({ days: z.number().nullable() })) },
    responses: done,
  }),
  async (c) => {
    await setRetention(c.var.context, { ...c.req.valid('param'), ...c.req.valid('json') });
    return c.body(null, 204);
  },
);
