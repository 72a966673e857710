import { createRoute, z } from '@hono/zod-openapi';
import { unpackFiles } from '../../../core/git/parcel.ts';
import { REMOTE_LIMITS } from '../../../core/git/remote-limits.ts';
import { IMPORT_OUTCOMES } from '../../../core/policies/apply-policy-entry.ts';
import { importPolicies } from '../../../core/policies/import-policies.ts';
import { AUDIENCES, CHANGE_SIZES } from '../../../core/vocabulary.ts';
import { createApi, json, jsonBody, refusals, text } from '../api.ts';
import { calendarDate, commit } from '../lifecycle-schemas.ts';
import { instant, optionalText } from '../schemas.ts';

const path = text(4096);
const content = z.number().int().min(0).describe('A place in `contents`, from 0.');

const file = z.strictObject({
  name: path.min(1).describe('Its path, which gives its key, pairs it with its translations and names it in faults.'),
  folders: z.array(path).max(100).default([]).describe('The folders above it, nearest first.'),
  isNamed: z.boolean().optional().describe('It is imported even if another file lists it as an attachment.'),
  content,
  beside: z.array(z.strictObject({ path, content })).optional().describe('The images and attachments that it names.'),
});

const git = z.strictObject({
  commit: commit.nullable().describe('The last to change it or a translation. Null if it is not committed.'),
  past: z
    .array(z.strictObject({ commit, files: z.array(file).min(1).max(200) }))
    .optional()
    .describe('To import its history: the file and its translations at each commit, oldest first.'),
});

const request = z.object({
  files: z
    .array(file.extend({ git: git.optional() }))
    .min(1)
    .max(REMOTE_LIMITS.files, `at most ${REMOTE_LIMITS.files} can be sent at a time`)
    .refine(
      (files) => files.reduce((sum, { git }) => sum + (git?.past?.length ?? 0), 0) <= REMOTE_LIMITS.pastRevisions,
      `at most ${REMOTE_LIMITS.pastRevisions} past revisions can be sent at a time`,
    ),
  contents: z.array(z.string()).describe('In base64.'),
  options: z
    .strictObject({
      dryRun: z.boolean(),
      publish: z.strictObject({ reason: text(2000), editorial: z.boolean().optional() }),
      approval: z.strictObject({
        by: z.array(text(2000)).max(100),
        url: text(2000).optional(),
        date: calendarDate.optional(),
      }),
      encoding: text(100),
      organization: text(200),
      audiences: z.array(z.enum(AUDIENCES)),
      category: text(200),
    })
    .partial()
    .optional(),
});

const report = z.object({
  policies: z.array(
    z.object({
      file: z.string(),
      id: z.string(),
      key: z.string(),
      organization: z.string(),
      title: z.string(),
      version: z.string(),
      previousVersion: optionalText.describe('The one last published before this import.'),
      outcome: z.enum(IMPORT_OUTCOMES),
      change: z.enum(CHANGE_SIZES).nullable(),
      effectiveAt: instant.nullable(),
      commit: commit.nullable(),
      pastVersions: z.number().describe('How many came from the history.'),
      asked: z.number().describe('How many people are newly asked to sign.'),
    }),
  ),
  obligations: z.object({ opened: z.number(), closed: z.number() }),
  warnings: z.array(z.object({ file: z.string(), line: z.number(), message: z.string() })),
});

export const policyImportRoutes = createApi();

policyImportRoutes.openapi(
  createRoute({
    tags: ['Policies'],
    method: 'post',
    path: '/',
    summary: 'Import policy files, all or nothing, as “ackord import policies --server” does',
    request: { body: jsonBody(request) },
    responses: { 200: json('What was done, or in a dry run what would be.', report), ...refusals },
  }),
  async (c) => {
    const { options, ...parcel } = c.req.valid('json');
    return c.json(await importPolicies(c.var.context, unpackFiles(parcel), options), 200);
  },
);
