import { z } from '@hono/zod-openapi';
import { DISCUSSION_ACTIONS } from '../../core/comments/list-threads.ts';
import { THREAD_ACTIONS } from '../../core/comments/thread-actions.ts';
import { CONTEXT_LENGTH, LONGEST_QUOTE } from '../../core/rich-text/anchors.ts';
import { actionsOf, text } from './api.ts';

const count = z.number().int().min(0).max(100_000_000);

const anchor = z.strictObject({
  quote: text(LONGEST_QUOTE).describe('The words, without markup. Each paragraph is a line.'),
  before: text(CONTEXT_LENGTH).default(''),
  after: text(CONTEXT_LENGTH).default(''),
  offset: count.default(0).describe('Roughly where it starts, which tells identical passages apart.'),
  copies: count.default(1).describe('How often the quote stands in the text.'),
});

export const passageForm = anchor.extend({ language: text(35) });

export const mentionsForm = z
  .array(text(300))
  .max(100)
  .optional()
  .describe('Each "@Name" in the text is a mention. These ids or addresses say which of two namesakes is meant.');

export const warningsSchema = z.array(z.string()).describe('Who was mentioned and will not hear of it.');

export const discussionSchema = z
  .object({
    versionId: z.string().nullable(),
    threads: z.array(
      z.object({
        id: z.string(),
        isRequest: z.boolean().describe('An approver’s request for changes, which blocks while it is open.'),
        isOpen: z.boolean(),
        passage: z.object({ language: z.string(), quote: z.string(), anchor, isDeleted: z.boolean() }).nullable(),
        comments: z.array(
          z.object({
            id: z.string(),
            kind: z.enum(['opened', 'replied', 'resolved', 'reopened']),
            author: z.string(),
            at: z.string(),
            version: z.string(),
            text: z.string().nullable(),
            mentions: z.array(z.string()),
            isErased: z.boolean(),
          }),
        ),
        actions: actionsOf(THREAD_ACTIONS),
      }),
    ),
    actions: actionsOf(DISCUSSION_ACTIONS),
  })
  .openapi('Discussion');
