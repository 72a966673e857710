import { createRoute, z } from '@hono/zod-openapi';
import { changeDetails } from '../../../core/policies/change-details.ts';
import { readDetails } from '../../../core/policies/read-details.ts';
import { startPolicy } from '../../../core/policies/start-policy.ts';
import { listPolicies, readPolicy } from '../../../core/reports/policy-overview.ts';
import { AUDIENCES, CLASSIFICATIONS, POLICY_KINDS } from '../../../core/vocabulary.ts';
import { createApi, idParameter, json, jsonBody, refusals, text } from '../api.ts';
import {
  detailsChange,
  detailsChanged,
  fieldFiltersIn,
  libraryQuery,
  policyDetails,
  policyList,
} from '../library-schemas.ts';
import * as schemas from '../schemas.ts';

const tags = ['Policies'];

const newPolicy = z.object({
  title: text(1000),
  key: text(200).optional().describe('Made from the title if left out.'),
  organization: text(200).optional(),
  school: text(200).optional(),
  category: text(200).optional(),
  type: text(200).optional(),
  kind: z.enum(POLICY_KINDS).optional(),
  language: text(20).optional(),
  audiences: z.array(z.enum(AUDIENCES)).max(AUDIENCES.length).optional(),
  classification: z.enum(CLASSIFICATIONS).optional(),
  owner: text(300).optional(),
  template: text(100)
    .nullish()
    .describe('Left out, it starts blank, or from the first template if its type needs one.'),
});

export const policyRoutes = createApi();

policyRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/',
    summary: 'List or search the policies that I may see, with their completion',
    description:
      '`field.KEY=VALUE` filters by a field of `facets.fields`: `*` for any value, `-` for none, a choice, a part of a ' +
      'text, a range such as `6..12` or `2026-09..2027-06`, or a period such as `last_30_days`.',
    request: { query: libraryQuery },
    responses: { 200: json('In the order asked for.', policyList), ...refusals },
  }),
  async (c) => {
    const view = { ...c.req.valid('query'), fields: fieldFiltersIn(c.req.query()) };
    return c.json(await listPolicies(c.var.context, view), 200);
  },
);

policyRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}',
    summary: 'One policy, with its completion',
    request: { params: idParameter },
    responses: { 200: json('The policy.', schemas.policyOverview), ...refusals },
  }),
  async (c) => c.json(await readPolicy(c.var.context, c.req.valid('param').id), 200),
);

policyRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/',
    summary: 'Create a policy, with a first draft that is empty or from a template',
    request: { body: jsonBody(newPolicy) },
    responses: { 201: json('The policy.', schemas.policyOverview), ...refusals },
  }),
  async (c) => c.json(await readPolicy(c.var.context, await startPolicy(c.var.context, c.req.valid('json'))), 201),
);

policyRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/details',
    summary: 'Who looks after a policy, how it is filed, and who it applies to',
    request: { params: idParameter },
    responses: { 200: json('The details.', policyDetails), ...refusals },
  }),
  async (c) => c.json(await readDetails(c.var.context, c.req.valid('param').id), 200),
);

policyRoutes.openapi(
  createRoute({
    tags,
    method: 'patch',
    path: '/{id}/details',
    summary: 'Change some of those details, at once and without a new version',
    request: { params: idParameter, body: jsonBody(detailsChange) },
    responses: { 200: json('All of it was changed.', detailsChanged), ...refusals },
  }),
  async (c) => c.json(await changeDetails(c.var.context, c.req.valid('param').id, c.req.valid('json')), 200),
);
