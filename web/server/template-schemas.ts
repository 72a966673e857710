import { z } from '@hono/zod-openapi';
import { POLICY_TEMPLATE_ACTIONS } from '../../core/controlled-templates/read-policy-template.ts';
import { TEMPLATE_STANDINGS } from '../../core/controlled-templates/template-report.ts';
import { MAX_TEMPLATE_CHARACTERS } from '../../core/controlled-templates/template-text.ts';
import { POLICY_KINDS } from '../../core/vocabulary.ts';
import { actionsOf, pageOf, text } from './api.ts';
import { instant, optionalText, policyText } from './schemas.ts';

export const templateNumber = z.number().int().min(1).max(1_000_000);

export const rulesForm = z.object({
  markdown: text(10 * MAX_TEMPLATE_CHARACTERS),
  requiredSections: z.array(text(1000)).max(200).default([]).describe('Headings of the text.'),
  requiredFields: z.array(text(100)).max(100).default([]).describe('Keys of fields that an author fills in.'),
});

export const detailsForm = z.object({
  name: text(1000),
  description: text(5000).optional(),
  language: text(20).optional(),
  kind: z.enum(POLICY_KINDS).optional(),
});

const names = z.array(z.string());
const rules = { markdown: z.string(), requiredSections: names, requiredFields: names };
const fields = z.array(z.object({ key: z.string(), label: z.string(), isAuthors: z.boolean() }));

const summary = z.object({
  id: z.string(),
  type: z.string(),
  name: z.string(),
  description: z.string(),
  language: z.string(),
  kind: z.enum(POLICY_KINDS),
  latest: z.number(),
  isRetired: z.boolean(),
  isStarter: z.boolean().describe('It came with Ackord.'),
});

export const templateList = pageOf(summary).extend({
  types: z.array(z.object({ key: z.string(), name: z.string(), requiresTemplate: z.boolean(), fields })),
  actions: actionsOf(['manage']),
});

export const templateDetail = summary
  .extend({
    version: z.object({ ...rules, number: z.number(), document: policyText.shape.document }),
    history: z.array(z.object({ number: z.number(), note: z.string(), by: optionalText, at: instant.nullable() })),
    fields,
    actions: actionsOf(['manage']),
  })
  .openapi('Template');

export const convertedTemplate = z.object({ ...rules, name: z.string(), remarks: names });

export const policyTemplate = z
  .object({
    template: summary.extend({ ...rules, number: z.number() }).nullable(),
    choices: z.array(summary),
    actions: actionsOf(POLICY_TEMPLATE_ACTIONS),
  })
  .openapi('PolicyTemplate');

export const movePreview = z.object({
  number: z.number(),
  notes: z.array(z.object({ number: z.number(), note: z.string() })),
  nowRequired: names,
  noLongerRequired: names,
  differences: z.array(z.object({ heading: optionalText, stretches: z.array(z.object({ text: z.string() })) })),
  missingSections: names,
  gaps: names,
  startsAmendment: z.boolean(),
  actions: actionsOf(['move']),
});

export const templateReport = pageOf(
  z.object({
    id: z.string(),
    code: optionalText,
    title: z.string(),
    type: z.string(),
    organization: z.string(),
    owner: optionalText,
    standing: z.enum(TEMPLATE_STANDINGS),
    template: optionalText,
    version: z.number().nullable(),
    latestVersion: z.number().nullable(),
  }),
).extend({ actions: actionsOf(['export']) });
