import { createRoute, z } from '@hono/zod-openapi';
import { createApi, refusals } from '../api.ts';

export const libraryExportRoutes = createApi();

libraryExportRoutes.openapi(
  createRoute({
    tags: ['Policies'],
    method: 'get',
    path: '/library.zip',
    summary: 'The policies that the caller may see, as “ackord export library” writes them',
    responses: {
      200: { description: 'A download, streamed.', content: { 'application/zip': { schema: z.string() } } },
      ...refusals,
    },
  }),
  async (c) => {
    const { zipLibrary } = await import('../../../core/library-export/zip-library.ts');
    return c.body(ReadableStream.from(await zipLibrary(c.var.context)), 200, {
      'content-type': 'application/zip',
      'content-disposition': 'attachment; filename="ackord-library.zip"',
    });
  },
);
