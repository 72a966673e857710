import { createRoute, z } from '@hono/zod-openapi';
import { setCategoryCode, setCodePattern } from '../../../core/document-types/code-settings.ts';
import { exampleCode } from '../../../core/document-types/example-code.ts';
import { readTypeSettings } from '../../../core/document-types/read-type-settings.ts';
import { removeDocumentType, saveDocumentType } from '../../../core/document-types/save-document-type.ts';
import { actionsOf, createApi, json, jsonBody, refusals, text } from '../api.ts';
import { customFieldSchema, fieldTypeSchema } from '../field-schemas.ts';

export const documentTypeRoutes = createApi();

const tags = ['Document types'];

const typeSchema = z.object({
  key: z.string().describe('What a policy’s `type` holds.'),
  name: z.string(),
  abbreviation: z.string(),
  codePattern: z.string().nullable(),
  fields: z.array(customFieldSchema),
  requiredFields: z.array(z.string()).describe('The built-in fields that it requires.'),
  revision: z.number(),
  isBuiltIn: z.boolean(),
});

const builtInFields = z.array(customFieldSchema.pick({ key: true, label: true, type: true }));
const changed = json('False if it was so already.', z.object({ changed: z.boolean() }));

documentTypeRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/',
    summary: 'The document types, their fields, and how protocol codes are made',
    responses: {
      200: json(
        'The built-in types come first.',
        z.object({
          types: z.array(typeSchema.extend({ policies: z.number() })),
          codePattern: z.string().describe('For types that have none of their own.'),
          categories: z.array(z.object({ category: z.string(), code: z.string() })),
          systemFields: builtInFields,
          standardFields: builtInFields,
          actions: actionsOf(['manage']),
        }),
      ),
      ...refusals,
    },
  }),
  async (c) => c.json(await readTypeSettings(c.var.context), 200),
);

documentTypeRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/',
    summary: 'Add or change a document type. What is left out stays as it is',
    request: {
      body: jsonBody(
        z.object({
          key: text(200).optional(),
          name: text(200),
          abbreviation: text(200).optional(),
          codePattern: text(200).nullable().optional(),
          fields: z
            .array(
              z.strictObject({
                key: text(200).optional(),
                label: text(200),
                type: fieldTypeSchema,
                isRequired: z.boolean().optional(),
                options: z.array(text(200)).max(1000).optional(),
              }),
            )
            .max(200)
            .optional(),
          requiredFields: z.array(text(200)).max(20).optional(),
          revision: z.number().int().optional(),
        }),
      ),
    },
    responses: {
      200: json('As it is now.', z.object({ type: typeSchema, outcome: z.enum(['created', 'changed', 'unchanged']) })),
      ...refusals,
    },
  }),
  async (c) => c.json(await saveDocumentType(c.var.context, c.req.valid('json')), 200),
);

documentTypeRoutes.openapi(
  createRoute({
    tags,
    method: 'delete',
    path: '/{key}',
    summary: 'Remove a custom type that no policy has',
    request: { params: z.object({ key: text(200) }) },
    responses: { 204: { description: 'Removed.' }, ...refusals },
  }),
  async (c) => {
    await removeDocumentType(c.var.context, c.req.valid('param').key);
    return c.body(null, 204);
  },
);

documentTypeRoutes.openapi(
  createRoute({
    tags,
    method: 'put',
    path: '/code-pattern',
    summary: 'Set the pattern of new protocol codes, for types that have none of their own',
    request: { body: jsonBody(z.object({ codePattern: text(200) })) },
    responses: { 200: changed, ...refusals },
  }),
  async (c) => c.json({ changed: await setCodePattern(c.var.context, c.req.valid('json')) }, 200),
);

documentTypeRoutes.openapi(
  createRoute({
    tags,
    method: 'put',
    path: '/category-code',
    summary: 'Set what a category is called in new protocol codes',
    request: { body: jsonBody(z.object({ category: text(200), code: text(200) })) },
    responses: { 200: changed, ...refusals },
  }),
  async (c) => c.json({ changed: await setCategoryCode(c.var.context, c.req.valid('json')) }, 200),
);

documentTypeRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/example-code',
    summary: 'A protocol code as a pattern would make it, or why it would not',
    request: { query: z.object({ codePattern: text(200), name: text(200), abbreviation: text(200) }).partial() },
    responses: { 200: json('That of a 42nd document.', z.object({ code: z.string() })), ...refusals },
  }),
  async (c) => c.json({ code: await exampleCode(c.var.context, c.req.valid('query')) }, 200),
);
