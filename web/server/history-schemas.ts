import { z } from '@hono/zod-openapi';
import { EVENT_CHANNELS, EVENT_KINDS } from '../../core/history/audit-filter.ts';
import { DETAIL_STATES } from '../../core/history/tell-events.ts';
import { POLICY_STATUSES } from '../../core/reports/policy-summaries.ts';
import { POLICY_KINDS } from '../../core/vocabulary.ts';
import { actionsOf, text } from './api.ts';
import { instant, optionalText } from './schemas.ts';

export const atQuery = z.object({
  at: text(40).optional().describe('As things stood at the end of that day, or at an ISO instant.'),
});

export const auditFilter = z.object({
  from: text(40).optional().describe('From the start of that day, or an ISO instant.'),
  to: text(40).optional().describe('To the end of that day, or an ISO instant.'),
  actor: text(300).optional().describe('A person’s id or address, or “operator”, “system” or “anonymous”.'),
  kind: z.enum(EVENT_KINDS).optional(),
  action: text(100).optional().describe('Such as “version.published”, or “version” for all that begin so.'),
  policy: text(400).optional().describe('Its id or key. Its signatures are given only with that kind or action.'),
  person: text(300).optional().describe('Whom it is about, by id or address.'),
  object: text(200).optional().describe('The id of any object.'),
  channel: z.enum(EVENT_CHANNELS).optional(),
});

export const moment = { at: instant, isFuture: z.boolean() };

export const pastPolicy = z.object({
  id: z.string(),
  key: z.string(),
  organization: z.string(),
  unitName: z.string(),
  title: z.string(),
  kind: z.enum(POLICY_KINDS),
  status: z.enum([...POLICY_STATUSES, 'absent']),
  version: optionalText.describe('The one in force.'),
  versionId: optionalText,
  contentHash: optionalText,
  effectiveAt: instant.nullable(),
  isImported: z.boolean().describe('The version’s start comes from a Git history.'),
  actions: actionsOf(['see_people']),
});

export const sentence = {
  summary: z.string(),
  words: z.array(z.object({ text: z.string(), path: optionalText })).describe('The summary, with the console’s pages.'),
};

export const auditEvent = z.object({
  sequence: z.number(),
  id: z.string(),
  at: instant,
  action: z.string(),
  objectId: optionalText,
  channel: z.string(),
  ...sentence,
  reason: optionalText,
  details: z.enum(DETAIL_STATES),
  position: z.number().nullable().describe('The index of its leaf in the log.'),
});
