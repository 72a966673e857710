import { z } from '@hono/zod-openapi';
import { CHANGE_SIZES, FIELD_TYPES } from '../../core/vocabulary.ts';
import { text } from './api.ts';

export const fieldTypeSchema = z.enum(FIELD_TYPES);

export const customFieldSchema = z.object({
  key: z.string(),
  label: z.string(),
  type: fieldTypeSchema,
  isRequired: z.boolean(),
  options: z.array(z.string()),
});

export const fieldValueSchema = z.union([text(5000), z.number(), z.boolean(), z.array(text(200)).max(200)]);

/** The part of a draft's form that fields have. */
export const draftFields = {
  fields: z
    .record(text(100), fieldValueSchema)
    .refine((values) => Object.keys(values).length <= 500, 'must hold at most 500 values')
    .optional()
    .describe('All the values of its type’s custom fields, by key. Left out, they stay as they are.'),
  effectiveDate: text(100).nullable().optional().describe('Null is on publication. Left out, it stays as it is.'),
};

export const unsavedFields = z.object({
  ...draftFields,
  size: z.enum(CHANGE_SIZES).nullable().optional(),
  language: text(20).optional(),
});
