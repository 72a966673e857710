import { createRoute, z } from '@hono/zod-openapi';
import type { Context } from '../../../core/context.ts';
import { countAt } from '../../../core/history/count-at.ts';
import { exportLibraryAt, listLibraryAt } from '../../../core/history/library-at.ts';
import { readPolicyAt } from '../../../core/history/policy-at.ts';
import { exportStandingsAt, listStandingsAt } from '../../../core/history/standings-at.ts';
import { OBLIGATION_STATUSES } from '../../../core/obligations/ledger.ts';
import { readMoment } from '../../../core/reports/read-moment.ts';
import { STATUS_FILTERS } from '../../../core/reports/selection.ts';
import { actionsOf, createApi, idParameter, json, pageOf, pageQuery, refusals, text } from '../api.ts';
import { download, sendExport } from '../downloads.ts';
import { atQuery, moment, pastPolicy } from '../history-schemas.ts';
import { commit } from '../lifecycle-schemas.ts';
import { instant, optionalText, policyOverview, signerStanding } from '../schemas.ts';

const tags = ['History'];
const actions = actionsOf(['export']);
const { completion } = policyOverview.shape;

const peopleQuery = atQuery.extend({
  status: z.enum(STATUS_FILTERS).optional(),
  q: text(200).optional().describe('Words of the subject’s name, or their id or address.'),
});

const policyAt = pastPolicy.extend({
  ...moment,
  approvalBasis: optionalText,
  commit: commit.nullable(),
  publishedAt: instant.nullable(),
  approvals: z.array(z.object({ step: optionalText, name: optionalText, date: optionalText })),
  periods: z
    .array(
      z.object({
        from: instant,
        until: instant.nullable(),
        versionId: optionalText,
        version: optionalText,
        isRetired: z.boolean(),
      }),
    )
    .describe('What was in force when, latest first.'),
});

const pastStanding = z.object({
  id: z.string(),
  subject: z.string(),
  subjectName: z.string(),
  status: z.enum(OBLIGATION_STATUSES),
  version: z.string(),
  signers: z.array(z.object({ ...signerStanding.shape, answeredVersion: optionalText })),
});

const dated = async <Query extends { at?: string }>(context: Context, { at, ...query }: Query) => ({
  ...query,
  at: at ? await readMoment(context, 'at', at) : undefined,
});

export const asOfRoutes = createApi();

asOfRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/library/as-of',
    summary: 'The policies that I may see, as they stood on a date',
    request: { query: pageQuery.extend(atQuery.shape) },
    responses: {
      200: json(
        'Those in force first, by title. A large policy has no completion here.',
        pageOf(pastPolicy.extend({ completion: completion.nullable() })).extend({
          ...moment,
          inForce: z.number(),
          actions,
        }),
      ),
      ...refusals,
    },
  }),
  async (c) => c.json(await listLibraryAt(c.var.context, await dated(c.var.context, c.req.valid('query'))), 200),
);

asOfRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/library/as-of.csv',
    summary: 'The policies on a date, with their approvers and completion, as a file',
    request: { query: atQuery },
    responses: { 200: download('csv'), ...refusals },
  }),
  async (c) => {
    const request = await dated(c.var.context, c.req.valid('query'));
    return sendExport(c, 'library', 'csv', await exportLibraryAt(c.var.context, request));
  },
);

asOfRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/as-of',
    summary: 'The version in force on a date, and who approved it',
    request: { params: idParameter, query: atQuery },
    responses: { 200: json('The text is at the version’s own route.', policyAt), ...refusals },
  }),
  async (c) => {
    const request = await dated(c.var.context, { ...c.req.valid('query'), policyId: c.req.valid('param').id });
    return c.json(await readPolicyAt(c.var.context, request), 200);
  },
);

asOfRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/as-of/completion',
    summary: 'How far a policy’s people had got on a date',
    request: { params: idParameter, query: atQuery.extend({ cursor: pageQuery.shape.cursor }) },
    responses: {
      200: json(
        'A large policy is counted in parts: follow “next”, and add them up.',
        z.object({ completion, next: optionalText }),
      ),
      ...refusals,
    },
  }),
  async (c) => {
    const request = await dated(c.var.context, { ...c.req.valid('query'), policyId: c.req.valid('param').id });
    return c.json(await countAt(c.var.context, request), 200);
  },
);

asOfRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/as-of/people',
    summary: 'Who owed a policy on a date, and who had signed',
    request: { params: idParameter, query: pageQuery.extend(peopleQuery.shape) },
    responses: {
      200: json(
        'By name. A page may be short or empty and still have a “next”.',
        pageOf(pastStanding).extend({ actions }),
      ),
      ...refusals,
    },
  }),
  async (c) => {
    const request = await dated(c.var.context, { ...c.req.valid('query'), policyId: c.req.valid('param').id });
    return c.json(await listStandingsAt(c.var.context, request), 200);
  },
);

asOfRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/as-of/people.csv',
    summary: 'Who owed a policy on a date, as a file',
    request: { params: idParameter, query: peopleQuery },
    responses: { 200: download('csv'), ...refusals },
  }),
  async (c) => {
    const request = await dated(c.var.context, { ...c.req.valid('query'), policyId: c.req.valid('param').id });
    return sendExport(c, 'signers', 'csv', await exportStandingsAt(c.var.context, request));
  },
);
