import { createRoute, z } from '@hono/zod-openapi';
import { inBrief } from '../../../core/pdf/shortfalls.ts';
import { exportPolicyWord, WORD_MEDIA_TYPE } from '../../../core/word-export/export-policy-word.ts';
import { uploadRevision } from '../../../core/word-export/upload-revision.ts';
import { createApi, fileBody, idParameter, json, refusals, sendFile, text } from '../api.ts';
import { addressIn, versionParameters } from '../lifecycle-schemas.ts';

const language = text(40).optional();

export const wordRoutes = createApi();

wordRoutes.openapi(
  createRoute({
    tags: ['Versions'],
    method: 'get',
    path: '/{id}/versions/{versionId}/word',
    summary: 'One version’s title and text as a Word file, to edit and bring back',
    request: { params: versionParameters, query: z.object({ language }) },
    responses: {
      200: {
        description: 'The file, as a download.',
        headers: z.object({
          'ackord-warnings': z.string().optional().describe('What it leaves out: a JSON array, percent-encoded.'),
        }),
        content: { [WORD_MEDIA_TYPE]: { schema: z.string().openapi({ format: 'binary' }) } },
      },
      ...refusals,
    },
  }),
  async (c) => {
    const file = await exportPolicyWord(c.var.context, { ...addressIn(c.req.valid('param')), ...c.req.valid('query') });
    const warnings = inBrief(file.warnings);
    if (warnings.length > 0) c.header('ackord-warnings', encodeURIComponent(JSON.stringify(warnings)));
    return sendFile(c, file);
  },
);

wordRoutes.openapi(
  createRoute({
    tags: ['Versions'],
    method: 'post',
    path: '/{id}/draft/file',
    summary: 'Make a draft from a Word, PDF or HTML file of up to 25 MB',
    request: { params: idParameter, query: z.object({ name: text(300), language }), body: fileBody },
    responses: {
      200: json(
        'The new draft, or null if the file changes nothing.',
        z.object({ versionId: z.string().nullable(), warnings: z.array(z.string()) }),
      ),
      ...refusals,
    },
  }),
  async (c) => {
    const bytes = new Uint8Array(await c.req.arrayBuffer());
    const upload = { policyId: c.req.valid('param').id, ...c.req.valid('query'), bytes };
    return c.json(await uploadRevision(c.var.context, upload), 200);
  },
);
