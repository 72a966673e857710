import { createRoute, z } from '@hono/zod-openapi';
import { listBatches, readBatch } from '../../../core/library-imports/read-batches.ts';
import { closeBatch, openBatch, receiveFile, startBatch } from '../../../core/library-imports/receive-files.ts';
import { MAX_BATCH_FILES, MAX_PATH } from '../../../core/library-imports/uploads.ts';
import { createApi, fileBody, idParameter, json, jsonBody, refusals, text } from '../api.ts';
import { batchDefaults, batchList, shownBatch } from '../library-import-schemas.ts';

const tags = ['Importing policies'];
const params = idParameter;

export const libraryImportRoutes = createApi();

libraryImportRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/',
    summary: 'My imports of policy files',
    responses: { 200: json('Newest first.', batchList), ...refusals },
  }),
  async (c) => c.json(await listBatches(c.var.context), 200),
);

libraryImportRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/',
    summary: 'Open an import, with defaults for what its files leave out',
    request: { body: jsonBody(batchDefaults.extend({ name: text(200) })) },
    responses: { 201: json('Send it files, and then start it.', shownBatch), ...refusals },
  }),
  async (c) => c.json(await readBatch(c.var.context, await openBatch(c.var.context, c.req.valid('json'))), 201),
);

libraryImportRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}',
    summary: 'An import of mine, and where each of its files stands',
    request: { params },
    responses: { 200: json('The import.', shownBatch), ...refusals },
  }),
  async (c) => c.json(await readBatch(c.var.context, c.req.valid('param').id), 200),
);

libraryImportRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/files',
    summary: 'Add a file or a zip',
    request: {
      params,
      query: z.object({ path: text(MAX_PATH).describe('Its name, with the folders that it is in.') }),
      body: fileBody,
    },
    responses: { 204: { description: 'It is stored.' }, ...refusals },
  }),
  async (c) => {
    const file = { name: c.req.valid('query').path, bytes: new Uint8Array(await c.req.arrayBuffer()) };
    await receiveFile(c.var.context, c.req.valid('param').id, file);
    return c.body(null, 204);
  },
);

const tooLarge = z
  .array(text(MAX_PATH))
  .max(MAX_BATCH_FILES)
  .describe('Files that were not sent, to be listed as such.');

libraryImportRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/start',
    summary: 'Convert its files, and make drafts of the sound ones',
    request: { params, body: jsonBody(z.object({ tooLarge: tooLarge.optional() })) },
    responses: { 202: json('Read it again until it is sorted and no file waits.', shownBatch), ...refusals },
  }),
  async (c) => {
    const { id } = c.req.valid('param');
    await startBatch(c.var.context, id, c.req.valid('json'));
    return c.json(await readBatch(c.var.context, id), 202);
  },
);

libraryImportRoutes.openapi(
  createRoute({
    tags,
    method: 'delete',
    path: '/{id}',
    summary: 'Stop it and delete its files. Its drafts stay',
    request: { params },
    responses: { 204: { description: 'It is closed.' }, ...refusals },
  }),
  async (c) => {
    await closeBatch(c.var.context, c.req.valid('param').id);
    return c.body(null, 204);
  },
);
