import { createRoute, z } from '@hono/zod-openapi';
import { readWorkflow } from '../../../core/approvals/read-workflow.ts';
import { discardDraft } from '../../../core/policies/discard-draft.ts';
import { MAX_POLICY_BYTES } from '../../../core/policies/policy-file.ts';
import { downloadFile, uploadFile } from '../../../core/policies/policy-files.ts';
import { previewText } from '../../../core/policies/read-version.ts';
import { readDraft, saveDraft } from '../../../core/policies/save-draft.ts';
import { CHANGE_SIZES, POLICY_KINDS } from '../../../core/vocabulary.ts';
import { actionsOf, createApi, fileBody, idParameter, json, jsonBody, refusals, sendFile, text } from '../api.ts';
import { draftFields, unsavedFields } from '../field-schemas.ts';
import { addressIn, versionParameters, workflowResponses } from '../lifecycle-schemas.ts';
import { policyText } from '../schemas.ts';

const tags = ['Drafts'];

const textForm = z.strictObject({
  language: text(20).default('en'),
  title: text(1000),
  description: text(5000).default(''),
  markdown: text(2 * MAX_POLICY_BYTES),
  clauses: z.array(text(5000)).max(100).default([]),
  quiz: z
    .array(z.strictObject({ text: text(1000), options: z.array(text(1000)).max(20) }))
    .max(50)
    .default([]),
  files: z
    .array(z.strictObject({ name: text(300), use: z.enum(['image', 'attachment']), hash: text(64) }))
    .max(200)
    .default([]),
  changeSummary: text(5000).default(''),
});

const draftForm = z.object({
  basedOn: text(100).describe('From GET. If the policy has a later version by now, saving is refused with 409.'),
  category: text(200),
  kind: z.enum(POLICY_KINDS),
  original: textForm,
  translations: z
    .array(textForm.extend({ isConfirmed: z.boolean().default(false) }))
    .max(50)
    .default([]),
  requiresTypedName: z.boolean().default(false),
  quizAnswers: z.array(z.number().int().min(0).nullable()).max(50).default([]),
  passMark: z.number().int().nullable().default(null),
  size: z.enum(CHANGE_SIZES).nullable().default(null),
  reason: text(5000).default(''),
  ticketUrl: text(5000).default(''),
  ...draftFields,
});

export const draftRoutes = createApi();

draftRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/draft',
    summary: 'The text to edit: the working version, or the published one to amend',
    request: { params: idParameter },
    responses: {
      200: json('PUT `form` back, changed.', z.object({ form: draftForm, actions: actionsOf(['save']) })),
      ...refusals,
    },
  }),
  async (c) =>
    c.json({ form: await readDraft(c.var.context, c.req.valid('param').id), actions: ['save' as const] }, 200),
);

draftRoutes.openapi(
  createRoute({
    tags,
    method: 'put',
    path: '/{id}/draft',
    summary: 'Save a draft. Any change voids the approvals given so far',
    request: { params: idParameter, body: jsonBody(draftForm) },
    responses: {
      200: json('`isNew` is false if nothing differed.', z.object({ versionId: z.string(), isNew: z.boolean() })),
      ...refusals,
    },
  }),
  async (c) => c.json(await saveDraft(c.var.context, c.req.valid('param').id, c.req.valid('json')), 200),
);

draftRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/draft/preview',
    summary: 'How a text would look to a reader',
    request: {
      params: idParameter,
      body: jsonBody(textForm.pick({ title: true, markdown: true, files: true }).extend(unsavedFields.shape)),
    },
    responses: { 200: json('Nothing is stored.', policyText.pick({ document: true })), ...refusals },
  }),
  async (c) =>
    c.json({ document: await previewText(c.var.context, c.req.valid('param').id, c.req.valid('json')) }, 200),
);

draftRoutes.openapi(
  createRoute({
    tags,
    method: 'delete',
    path: '/{id}/versions/{versionId}',
    summary: 'Discard an amendment. It stays in the history',
    request: { params: versionParameters },
    responses: workflowResponses,
  }),
  async (c) => {
    await discardDraft(c.var.context, addressIn(c.req.valid('param')));
    return c.json(await readWorkflow(c.var.context, c.req.valid('param').id), 200);
  },
);

draftRoutes.openapi(
  createRoute({
    tags,
    method: 'post',
    path: '/{id}/files',
    summary: 'Upload an image or attachment of up to 25 MB, for a draft to list',
    request: { params: idParameter, query: z.object({ name: text(300) }), body: fileBody },
    responses: {
      201: json(
        'Stored by its hash.',
        z.object({ name: z.string(), hash: z.string(), mediaType: z.string(), size: z.number() }),
      ),
      ...refusals,
    },
  }),
  async (c) => {
    const bytes = new Uint8Array(await c.req.arrayBuffer());
    return c.json(
      await uploadFile(c.var.context, { policyId: c.req.valid('param').id, ...c.req.valid('query'), bytes }),
      201,
    );
  },
);

draftRoutes.openapi(
  createRoute({
    tags,
    method: 'get',
    path: '/{id}/files/{hash}',
    summary: 'A file of any of its versions',
    request: { params: idParameter.extend({ hash: text(100) }) },
    responses: { 200: { description: 'The file, as a download.' }, ...refusals },
  }),
  async (c) => sendFile(c, await downloadFile(c.var.context, c.req.valid('param').id, c.req.valid('param').hash)),
);
