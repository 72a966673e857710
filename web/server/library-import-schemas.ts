import { z } from '@hono/zod-openapi';
import { ITEM_ACTIONS } from '../../core/library-imports/show-items.ts';
import { AUDIENCES, BATCH_STAGES, CONCERN_KINDS, ITEM_STATES, LIKENESSES } from '../../core/vocabulary.ts';
import { actionsOf, pageOf, text } from './api.ts';
import { instant, optionalText } from './schemas.ts';

const audiences = z.array(z.enum(AUDIENCES)).max(AUDIENCES.length);

export const batchDefaults = z.object({ organization: text(200), audiences, category: text(200) }).partial();

const summary = z.object({
  id: z.string(),
  name: z.string(),
  stage: z.enum(BATCH_STAGES),
  counts: z.record(z.enum(ITEM_STATES), z.number()),
  createdAt: instant,
  expiresAt: instant,
});

const policy = z
  .object({ id: z.string(), title: z.string(), organization: z.string(), hasDraft: z.boolean(), mayEdit: z.boolean() })
  .nullable();

const item = z.object({
  id: z.string(),
  revision: z.number(),
  path: z.string(),
  state: z.enum(ITEM_STATES),
  concerns: z.array(z.object({ kind: z.enum(CONCERN_KINDS), message: z.string() })),
  matches: z
    .array(
      z.object({
        likeness: z.enum(LIKENESSES),
        policy,
        item: z.object({ id: z.string(), path: z.string() }).nullable(),
      }),
    )
    .describe('The policies and other files that it may duplicate.'),
  remarkCount: z.number(),
  policy: policy.describe('What it became.'),
  versionId: optionalText,
  actions: actionsOf(ITEM_ACTIONS),
});

export const batchList = pageOf(summary).extend({ actions: actionsOf(['open']) });

export const shownBatch = summary
  .extend({
    received: z.number().describe('How many files have arrived.'),
    items: z.array(item),
    leftOut: z.array(z.string()).describe('Files that are neither policies nor part of one.'),
    actions: actionsOf(['start', 'close']),
  })
  .openapi('LibraryImport');

export const itemDetail = item.extend({
  format: z.enum(['word', 'pdf', 'html', 'markdown']).nullable(),
  proposal: z
    .object({
      title: z.string(),
      key: z.string(),
      organization: z.string(),
      audiences,
      category: z.string(),
      version: optionalText,
      owner: optionalText,
      language: z.string(),
      isInactive: z.boolean(),
    })
    .nullable(),
  remarks: z.array(z.object({ place: optionalText, message: z.string() })),
  translations: z.array(z.string()),
  document: z
    .array(z.union([z.string(), z.object({ tag: z.string() })]))
    .nullable()
    .describe('The converted text as a tree: strings, and {tag, attributes, children}.'),
  nextId: optionalText,
});
