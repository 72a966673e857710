import { z } from '@hono/zod-openapi';
import { FIELD_TYPES } from '../../core/vocabulary.ts';

export const fieldTypeSchema = z.enum(FIELD_TYPES);

export const customFieldSchema = z.object({
  key: z.string(),
  label: z.string(),
  type: fieldTypeSchema,
  isRequired: z.boolean(),
  options: z.array(z.string()),
});
