import { createRoute, z } from '@hono/zod-openapi';
import { decideItem, replaceItem, skipItem } from '../../../core/library-imports/decide-item.ts';
import { readItem, readUpload } from '../../../core/library-imports/read-item.ts';
import { createApi, fileBody, json, jsonBody, refusals, sendFile, text } from '../api.ts';
import { batchDefaults, itemDetail } from '../library-import-schemas.ts';

const tags = ['Importing policies'];
const params = z.object({ id: text(100), itemId: text(100) });
const addressIn = ({ id, itemId }: z.infer<typeof params>) => ({ batchId: id, itemId });
const REVISION = 'That of the item as it was last read.';
const revision = z.number().int().describe(REVISION);
const taken = { 204: { description: 'Read the item again until it no longer waits.' }, ...refusals };

/** The console draws a Word file into this. */
const BLANK_PAGE = '<!doctype html><html lang="en"><title>The original</title></html>';

export const libraryImportItemRoutes = createApi();

libraryImportItemRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/items/{itemId}',
    summary: 'One file of my import, and what it converts to',
    request: { params },
    responses: { 200: json('The item.', itemDetail), ...refusals },
  }),
  async (c) => c.json(await readItem(c.var.context, addressIn(c.req.valid('param'))), 200),
);

libraryImportItemRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/items/{itemId}/original',
    summary: 'The file as it was uploaded',
    request: { params },
    responses: { 200: { description: 'A download.', content: fileBody.content }, ...refusals },
  }),
  async (c) => {
    const upload = await readUpload(c.var.context, addressIn(c.req.valid('param')));
    return sendFile(c, { ...upload, mediaType: 'application/octet-stream' });
  },
);

libraryImportItemRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/items/{itemId}/view',
    summary: 'The file for a frame of the console, in which nothing of it can run or load',
    request: { params },
    responses: { 200: { description: 'A PDF, a sandboxed page or plain text.' }, ...refusals },
  }),
  async (c) => {
    const { format, bytes, text } = await readUpload(c.var.context, addressIn(c.req.valid('param')));
    c.header('content-disposition', 'inline');
    if (format === 'pdf') return c.body(new Uint8Array(bytes), 200, { 'content-type': 'application/pdf' });
    if (format === 'markdown') return c.text(text());
    return c.html(format === 'html' ? text() : BLANK_PAGE);
  },
);

const decision = batchDefaults.extend({
  revision,
  title: text(1000).optional(),
  key: text(1000).optional(),
  policyId: text(100).optional().describe('Makes it a draft of this policy. The other fields are for a new one.'),
});

libraryImportItemRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/items/{itemId}/import',
    summary: 'Import a file that needs attention',
    request: { params, body: jsonBody(decision) },
    responses: taken,
  }),
  async (c) => {
    const { revision, ...given } = c.req.valid('json');
    await decideItem(c.var.context, { ...addressIn(c.req.valid('param')), revision }, given);
    return c.body(null, 204);
  },
);

libraryImportItemRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/items/{itemId}/skip',
    summary: 'Skip a file that needs attention',
    request: { params, body: jsonBody(z.object({ revision })) },
    responses: { 204: { description: 'It is skipped.' }, ...refusals },
  }),
  async (c) => {
    await skipItem(c.var.context, { ...addressIn(c.req.valid('param')), ...c.req.valid('json') });
    return c.body(null, 204);
  },
);

libraryImportItemRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/items/{itemId}/replacement',
    summary: 'Put a mended file in its place',
    request: {
      params,
      query: z.object({ name: text(255), revision: z.coerce.number().int().describe(REVISION) }),
      body: fileBody,
    },
    responses: taken,
  }),
  async (c) => {
    const { name, revision } = c.req.valid('query');
    const bytes = new Uint8Array(await c.req.arrayBuffer());
    await replaceItem(c.var.context, { ...addressIn(c.req.valid('param')), revision }, { name, bytes });
    return c.body(null, 204);
  },
);
