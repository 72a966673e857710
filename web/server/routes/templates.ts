import { createRoute, z } from '@hono/zod-openapi';
import { convertTemplate } from '../../../core/controlled-templates/convert-template.ts';
import { downloadTemplate, listTemplates, readTemplate } from '../../../core/controlled-templates/read-templates.ts';
import {
  changeTemplate,
  createTemplate,
  reviseTemplate,
  setTemplateRequirement,
} from '../../../core/controlled-templates/save-template.ts';
import { createApi, fileBody, idParameter, json, jsonBody, refusals, sendFile, text } from '../api.ts';
import * as schemas from '../template-schemas.ts';

const tags = ['Templates'];
const query = z.object({ version: z.coerce.number().pipe(schemas.templateNumber).optional() });
const template = json('The template.', schemas.templateDetail);
const list = json('Retired ones too, and each document type with its fields.', schemas.templateList);

export const templateRoutes = createApi();

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/templates',
    summary: 'Every template',
    responses: { 200: list, ...refusals },
  }),
  async (c) => c.json(await listTemplates(c.var.context), 200),
);

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/templates',
    summary: 'Add a template, as its version 1',
    request: {
      body: jsonBody(
        schemas.detailsForm.extend({ ...schemas.rulesForm.shape, type: text(200), note: text(5000).optional() }),
      ),
    },
    responses: { 201: template, ...refusals },
  }),
  async (c) => c.json(await readTemplate(c.var.context, await createTemplate(c.var.context, c.req.valid('json'))), 201),
);

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/templates/{id}',
    summary: 'One template, with its latest version or the one asked for',
    request: { params: idParameter, query },
    responses: { 200: template, ...refusals },
  }),
  async (c) => c.json(await readTemplate(c.var.context, c.req.valid('param').id, c.req.valid('query').version), 200),
);

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'patch',
    path: '/templates/{id}',
    summary: 'Rename, describe, retire or reinstate a template',
    request: {
      params: idParameter,
      body: jsonBody(schemas.detailsForm.extend({ isRetired: z.boolean() }).partial()),
    },
    responses: { 200: template, ...refusals },
  }),
  async (c) => {
    await changeTemplate(c.var.context, c.req.valid('param').id, c.req.valid('json'));
    return c.json(await readTemplate(c.var.context, c.req.valid('param').id), 200);
  },
);

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/templates/{id}/versions',
    summary: 'Add the next version. Documents stay on theirs until they are moved',
    request: {
      params: idParameter,
      body: jsonBody(schemas.rulesForm.extend({ basedOn: schemas.templateNumber, note: text(5000) })),
    },
    responses: { 201: template, ...refusals },
  }),
  async (c) => {
    await reviseTemplate(c.var.context, c.req.valid('param').id, c.req.valid('json'));
    return c.json(await readTemplate(c.var.context, c.req.valid('param').id), 201);
  },
);

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/templates/{id}/file',
    summary: 'One version as Markdown, for "ackord author"',
    request: { params: idParameter, query },
    responses: { 200: { description: 'The file, as a download.' }, ...refusals },
  }),
  async (c) =>
    sendFile(c, await downloadTemplate(c.var.context, c.req.valid('param').id, c.req.valid('query').version)),
);

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/template-conversions',
    summary: 'Read a Word, PDF, HTML or Markdown file as a template',
    request: { query: z.object({ name: text(300) }), body: fileBody },
    responses: { 200: json('Nothing is stored.', schemas.convertedTemplate), ...refusals },
  }),
  async (c) => {
    const bytes = new Uint8Array(await c.req.arrayBuffer());
    return c.json(await convertTemplate(c.var.context, { ...c.req.valid('query'), bytes }), 200);
  },
);

templateRoutes.openapi(
  createRoute({
    tags,
    method: 'put',
    path: '/template-requirements',
    summary: 'Say whether new documents of a type must start from a template',
    request: { body: jsonBody(z.object({ type: text(200), isRequired: z.boolean() })) },
    responses: { 200: list, ...refusals },
  }),
  async (c) => {
    await setTemplateRequirement(c.var.context, c.req.valid('json'));
    return c.json(await listTemplates(c.var.context), 200);
  },
);
