import { createRoute, z } from '@hono/zod-openapi';
import { SETUP_OUTCOMES } from '../../../core/setup-workbook/compare-setups.ts';
import { createApi, fileBody, json, refusals, sendFile, text } from '../api.ts';

const tags = ['Console'];

const setupReport = z
  .object({
    entries: z.array(
      z.object({
        sheet: z.string(),
        name: z.string(),
        outcome: z.enum(SETUP_OUTCOMES),
        cells: z.array(z.object({ column: z.string(), before: z.string(), after: z.string() })),
      }),
    ),
    obligations: z.object({ opened: z.number(), closed: z.number() }),
    warnings: z.array(z.object({ file: z.string(), line: z.number(), message: z.string() })),
    revision: z.number().describe('Of the setup as it was before.'),
  })
  .openapi('SetupReport');

export const setupWorkbookRoutes = createApi();

setupWorkbookRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/',
    summary: 'The units, categories, document types and fields as a workbook, or a filled example',
    request: { query: z.object({ example: z.stringbool().optional() }) },
    responses: {
      200: { description: 'An .xlsx file.', content: { 'application/octet-stream': { schema: z.string() } } },
      ...refusals,
    },
  }),
  async (c) => {
    const { exportSetup } = await import('../../../core/setup-workbook/export-setup.ts');
    return sendFile(c, await exportSetup(c.var.context, c.req.valid('query')));
  },
);

setupWorkbookRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/',
    summary: 'Load such a workbook, all or nothing. A fault’s `file` is its sheet, and its `line` the row',
    request: {
      query: z.object({
        name: text(300).default('The file'),
        dryRun: z.stringbool().optional(),
        revision: z.coerce.number().optional().describe('A dry run’s. Refuses if the setup has changed since.'),
      }),
      body: fileBody,
    },
    responses: { 200: json('What it did, or would do.', setupReport), ...refusals },
  }),
  async (c) => {
    const { importSetup } = await import('../../../core/setup-workbook/import-setup.ts');
    const { name, ...options } = c.req.valid('query');
    const file = { name, bytes: new Uint8Array(await c.req.arrayBuffer()) };
    return c.json(await importSetup(c.var.context, file, options), 200);
  },
);
