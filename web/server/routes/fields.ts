import { createRoute, z } from '@hono/zod-openapi';
import { readWorkflow } from '../../../core/approvals/read-workflow.ts';
import { previewFields, readVersionFields } from '../../../core/fields/describe-fields.ts';
import { createApi, idParameter, json, jsonBody, refusals } from '../api.ts';
import { customFieldSchema, fieldValueSchema, unsavedFields } from '../field-schemas.ts';
import { addressIn, versionParameters, workflowActions } from '../lifecycle-schemas.ts';
import { optionalText } from '../schemas.ts';

export const fieldRoutes = createApi();

const tags = ['Fields'];

const shownField = customFieldSchema.extend({
  owner: z.enum(['system', 'author']),
  isCustom: z.boolean(),
  value: fieldValueSchema.nullable(),
  name: z.string().optional().describe('That of the person whom the value names.'),
  text: optionalText.describe('The value in English words.'),
});

fieldRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/versions/{versionId}/fields',
    summary: 'The fields of a policy’s type, with the values that they have for one version',
    request: { params: versionParameters },
    responses: {
      200: json('The system’s come first.', z.object({ fields: z.array(shownField), actions: workflowActions })),
      ...refusals,
    },
  }),
  async (c) => {
    const address = addressIn(c.req.valid('param'));
    const fields = await readVersionFields(c.var.context, address);
    return c.json({ fields, actions: (await readWorkflow(c.var.context, address.policyId)).actions }, 200);
  },
);

fieldRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/draft/fields',
    summary: 'Check values that are not saved yet, and see what the text would show for each field',
    request: { params: idParameter, body: jsonBody(unsavedFields) },
    responses: {
      200: json(
        'Nothing is stored.',
        z.object({
          fields: z.array(shownField.extend({ inText: z.string(), problem: optionalText })),
          strays: z
            .array(z.object({ key: z.string(), inText: optionalText, problem: optionalText }))
            .describe('Values for which the type has no field.'),
        }),
      ),
      ...refusals,
    },
  }),
  async (c) => c.json(await previewFields(c.var.context, c.req.valid('param').id, c.req.valid('json')), 200),
);
