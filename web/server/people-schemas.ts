import { z } from '@hono/zod-openapi';
import { OBLIGATION_STATUSES } from '../../core/obligations/ledger.ts';
import { PERSON_ACTIONS } from '../../core/people/read-person.ts';
import { AUDIENCES, ROLES } from '../../core/vocabulary.ts';
import { actionsOf, text } from './api.ts';
import { date, decision, instant, namedPerson, optionalText } from './schemas.ts';

export const personReference = text(254).describe('Their roster id, or their address.');
export const personParameter = z.object({ person: personReference });
export const revision = z.number().describe('Send it back with a change, which is refused if someone else came first.');
export const namedUnit = z.object({ code: z.string(), name: z.string() });

const status = z.enum(['active', 'inactive']);
const cell = text(200).nullable().optional();

export const unitFilter = {
  q: text(200).optional().describe('Words of a name, or a whole id or address.'),
  organization: text(200).optional(),
  school: text(200).optional(),
};
export const peopleFilter = { ...unitFilter, audience: z.enum(AUDIENCES).optional(), status: status.optional() };

export const personForm = z.object({
  id: cell.describe('Their id in the roster. One is made up for someone with no address of their own.'),
  name: text(200).optional(),
  email: text(254).nullable().optional(),
  jobTitle: cell,
  department: cell,
  location: cell,
  employmentType: cell,
  groups: z.array(text(200)).max(200).optional(),
  manager: personReference.nullable().optional(),
  language: cell,
  timeZone: cell,
  memberships: z
    .array(
      z.strictObject({
        audience: z.enum(AUDIENCES),
        organization: cell,
        school: cell,
        status: status.optional(),
        startDate: cell,
        endDate: cell,
      }),
    )
    .max(50)
    .optional()
    .describe('These take the place of all that they have in your reach.'),
});

export const savedPerson = namedPerson.extend({ warnings: z.array(z.string()) });

export const membership = z
  .object({
    audience: z.enum(AUDIENCES),
    organization: namedUnit,
    school: namedUnit.nullable(),
    status,
    startDate: date.nullable(),
    endDate: date.nullable(),
  })
  .openapi('Membership');

export const listedPerson = namedPerson.extend({
  email: optionalText,
  jobTitle: optionalText,
  department: optionalText,
  isActive: z.boolean(),
  memberships: z.array(membership),
});

export const heldRole = z
  .object({
    person: namedPerson,
    isActive: z.boolean(),
    role: z.enum(ROLES),
    organization: namedUnit.nullable().describe('Null for the whole installation.'),
    categories: z.array(z.string()).nullable().describe('Null for all.'),
    actions: actionsOf(['see_person', 'revoke']),
  })
  .openapi('HeldRole');

export const linkTerms = z.object({
  linked: z.boolean(),
  isPrimary: z.boolean(),
  canConsent: z.boolean(),
  noAccess: z.boolean(),
});

const relative = namedPerson
  .extend({ ...linkTerms.shape, isActive: z.boolean(), revision, actions: actionsOf(['change']) })
  .openapi('Relative');

export const personDetail = listedPerson
  .extend({
    isErased: z.boolean(),
    rosterId: optionalText,
    location: optionalText,
    employmentType: optionalText,
    groups: z.array(z.string()),
    language: optionalText,
    timeZone: optionalText,
    manager: namedPerson.nullable(),
    guardians: z.array(relative),
    children: z.array(relative),
    roles: z.array(heldRole),
    limit: optionalText.describe('Why you, though an administrator here, cannot change all of this.'),
    revision,
    actions: actionsOf(PERSON_ACTIONS),
  })
  .openapi('Person');

const seenPolicy = z.object({
  policyId: z.string(),
  title: z.string(),
  version: z.string(),
  actions: actionsOf(['open']),
});

export const application = seenPolicy
  .extend({
    key: z.string(),
    organization: z.string(),
    subject: z.string(),
    subjectName: z.string(),
    status: z.enum([...OBLIGATION_STATUSES, 'information', 'imported']),
    due: instant.nullable(),
    dueDate: date.nullable(),
    why: z.string(),
  })
  .openapi('Application');

export const personRecord = seenPolicy
  .extend({
    id: z.string(),
    versionId: z.string(),
    person: z.string(),
    signerName: optionalText,
    childName: optionalText,
    decision: decision.nullable(),
    channel: z.string(),
    cautions: z.array(z.string()),
    outdated: z.boolean(),
    recordedAt: instant,
    actions: actionsOf(['open', 'download_receipt']),
  })
  .openapi('PersonRecord');
