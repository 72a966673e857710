import { createRoute, z } from '@hono/zod-openapi';
import { comparePoints } from '../../../core/draft-history/compare-points.ts';
import { listPoints } from '../../../core/draft-history/list-points.ts';
import { restorePoint } from '../../../core/draft-history/restore-point.ts';
import { createApi, idParameter, json, pageOf, pageQuery, refusals, text } from '../api.ts';
import { workflowActions as actions, addressIn, version, versionParameters } from '../lifecycle-schemas.ts';
import { instant, optionalText } from '../schemas.ts';
import { difference, withActions } from './versions.ts';

const tags = ['Versions'];

const barePoint = version.pick({ id: true, name: true, status: true, createdAt: true, authors: true });
const { authors } = version.shape;
const language = optionalText.describe('Set where it belongs to a translation.');

const point = barePoint.extend({
  saves: z.number().describe('How many versions it stands for: the saves of one sitting, of which it is the last.'),
  startedAt: instant,
  parentId: optionalText.describe('The version that it started from. Null for the creation.'),
  restores: optionalText.describe('The name of the point that it brings back.'),
  sections: z.array(z.object({ heading: optionalText, language })),
  fields: z.array(z.object({ label: z.string(), language })),
});

const comparison = z.object({
  from: barePoint,
  to: barePoint,
  points: z.array(barePoint),
  texts: z.array(
    z.object({
      language: z.string(),
      isTranslation: z.boolean(),
      differences: z.array(difference.extend({ authors })),
      reformatted: z.array(z.object({ heading: optionalText, authors })),
    }),
  ),
  fields: z.array(z.object({ label: z.string(), language, stretches: difference.shape.stretches, authors })),
  actions,
});

export const draftHistoryRoutes = createApi();

draftHistoryRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/points',
    summary: 'Its drafts and versions by sitting, with who changed what; with sitting=ID, each save of that one',
    request: { params: idParameter, query: pageQuery.extend({ sitting: text(100).optional() }) },
    responses: { 200: json('Latest first.', pageOf(point).extend({ actions })), ...refusals },
  }),
  async (c) => {
    const policyId = c.req.valid('param').id;
    const { sitting: sittingId, ...paging } = c.req.valid('query');
    const page = await listPoints(c.var.context, { policyId, sittingId, ...paging });
    return c.json(await withActions(c.var.context, policyId, page), 200);
  },
);

draftHistoryRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/versions/{versionId}/comparison/{earlierId}',
    summary: 'How any version differs from any other, in either order, and who made each change',
    request: { params: versionParameters.extend({ earlierId: text(100).describe('The version to start from.') }) },
    responses: { 200: json('Word by word, in each language and field.', comparison), ...refusals },
  }),
  async (c) => {
    const { id: policyId, versionId: toId, earlierId: fromId } = c.req.valid('param');
    const compared = await comparePoints(c.var.context, { policyId, fromId, toId });
    return c.json(await withActions(c.var.context, policyId, compared), 200);
  },
);

draftHistoryRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/versions/{versionId}/restoration',
    summary: 'Make it the draft again, as a new version',
    request: { params: versionParameters },
    responses: { 201: json('The new draft.', version.pick({ id: true, name: true }).extend({ actions })), ...refusals },
  }),
  async (c) => {
    const address = addressIn(c.req.valid('param'));
    const draft = await restorePoint(c.var.context, address);
    return c.json(await withActions(c.var.context, address.policyId, draft), 201);
  },
);
