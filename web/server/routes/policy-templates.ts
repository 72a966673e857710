import { createRoute, z } from '@hono/zod-openapi';
import { moveToTemplate, previewMove } from '../../../core/controlled-templates/move-to-template.ts';
import { readPolicyTemplate } from '../../../core/controlled-templates/read-policy-template.ts';
import { exportTemplateReport, reportOnTemplates } from '../../../core/controlled-templates/template-report.ts';
import { createApi, idParameter, json, jsonBody, refusals, text } from '../api.ts';
import { download, sendExport } from '../downloads.ts';
import { movePreview, policyTemplate, templateNumber, templateReport } from '../template-schemas.ts';

const tags = ['Templates'];

const move = z.object({
  template: text(100).nullable().describe('Null takes it off its template.'),
  number: templateNumber.optional().describe('From the preview. If there is a later version by now, 409.'),
  addsSections: z.boolean().optional().describe('Adds the missing required sections to the draft, or to a new one.'),
});

export const policyTemplateRoutes = createApi();

policyTemplateRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/template',
    summary: 'The template version that a document is held to',
    request: { params: idParameter },
    responses: { 200: json('With those that it can move to.', policyTemplate), ...refusals },
  }),
  async (c) => c.json(await readPolicyTemplate(c.var.context, c.req.valid('param').id), 200),
);

policyTemplateRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/policies/{id}/template/preview',
    summary: 'What moving a document to a template’s latest version would change',
    request: { params: idParameter, query: z.object({ template: text(100) }) },
    responses: { 200: json('Nothing is stored.', movePreview), ...refusals },
  }),
  async (c) => {
    const preview = await previewMove(c.var.context, c.req.valid('param').id, c.req.valid('query').template);
    return c.json({ ...preview, actions: ['move' as const] }, 200);
  },
);

policyTemplateRoutes.openapi(
  createRoute({
    tags,
    method: 'put',
    path: '/policies/{id}/template',
    summary: 'Move a document to a template’s latest version',
    request: { params: idParameter, body: jsonBody(move) },
    responses: { 200: json('Where it is now.', policyTemplate), ...refusals },
  }),
  async (c) => {
    await moveToTemplate(c.var.context, c.req.valid('param').id, c.req.valid('json'));
    return c.json(await readPolicyTemplate(c.var.context, c.req.valid('param').id), 200);
  },
);

policyTemplateRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/reports/templates',
    summary: 'Which of the documents that I may see are behind their template',
    responses: { 200: json('Those that need attention first.', templateReport), ...refusals },
  }),
  async (c) => c.json({ items: await reportOnTemplates(c.var.context), next: null, actions: ['export' as const] }, 200),
);

policyTemplateRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/reports/templates/export',
    summary: 'The same, as CSV',
    responses: { 200: download('csv'), ...refusals },
  }),
  async (c) => sendExport(c, 'templates', 'csv', await exportTemplateReport(c.var.context)),
);
