import { z } from '@hono/zod-openapi';
import { LIBRARY_GROUPS, LIBRARY_SORTS } from '../../core/reports/library-view.ts';
import { POLICY_STATUSES } from '../../core/reports/policy-summaries.ts';
import { FIELD_PREFIX } from '../../core/reports/view-by-fields.ts';
import { CLASSIFICATIONS, WORKING_STATES } from '../../core/vocabulary.ts';
import { actionsOf, pageOf, pageQuery, text } from './api.ts';
import { customFieldSchema } from './field-schemas.ts';
import { askingSettings } from './policy-settings-schema.ts';
import { policyOverview } from './schemas.ts';

const classification = z.enum(CLASSIFICATIONS);

export const libraryQuery = pageQuery.extend(
  z
    .object({
      q: text(200).describe('Searches titles, keys, protocol codes, tags and texts, drafts included.'),
      status: z.enum(POLICY_STATUSES),
      stage: z.enum(WORKING_STATES).describe('Where the next version has got to.'),
      type: text(200),
      category: text(200),
      classification,
      tag: text(200),
      owner: text(300).describe(
        'A roster id, an address or a team; `mine`; or `none`, which includes one who has left.',
      ),
      review: z.literal('overdue'),
      under: text(100).describe('Only what is below the policy with this id, at any depth.'),
      sort: z.enum(LIBRARY_SORTS).describe('Without it, by title, and a search’s best matches first.'),
      group: z
        .union([z.enum(LIBRARY_GROUPS), z.string().regex(/^field\.\w{1,40}$/)], {
          error: `use ${LIBRARY_GROUPS.join(', ')} or field.KEY`,
        })
        .describe('Keeps like policies together, and sorts within each group. `field.KEY` goes by a field.'),
    })
    .partial().shape,
);

/** The parameters named `field.KEY`, which no schema can list. */
export const fieldFiltersIn = (query: Record<string, string>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(query)
      .filter(([name]) => name.startsWith(FIELD_PREFIX))
      .map(([name, value]) => [name.slice(FIELD_PREFIX.length), value]),
  );

const highlighted = z
  .array(z.object({ text: z.string(), isMatch: z.boolean() }))
  .openapi('Highlighted', { description: 'Plain text in pieces. Never markup.' });

const match = z.object({
  title: highlighted,
  key: highlighted,
  tags: z.array(highlighted),
  excerpt: z
    .object({
      text: highlighted,
      versionId: z.string(),
      version: z.string(),
      isDraft: z.boolean(),
      language: z.string(),
    })
    .nullable(),
});

const facet = z.array(z.object({ value: z.string(), label: z.string() }));

const fieldFacet = customFieldSchema.pick({ key: true, label: true, type: true }).extend({
  owner: z.enum(['system', 'author']),
  values: facet.describe('For a choice or a person, where the query names the field.'),
});

export const policyList = pageOf(
  policyOverview.extend({
    depth: z.number().describe('With `group=hierarchy`, how many of the listed policies are above it.'),
    typeName: z.string(),
    group: z.string().nullable().describe('With `group=field.KEY`, its heading. It is listed once for each value.'),
    fields: z.record(z.string(), z.array(z.string())).describe('Its values for the fields that the query names.'),
    hasOwnerLeft: z.boolean(),
    isReviewOverdue: z.boolean(),
    match: match.nullable().describe('With `q`, why it was found.'),
  }),
).extend({
  total: z.number().describe('On all pages.'),
  facets: z
    .object({ types: facet, categories: facet, tags: facet, owners: facet, fields: z.array(fieldFacet) })
    .describe('The values to filter by, whatever the filters are now.'),
  actions: actionsOf(['create']),
});

const keeper = z
  .object({ id: z.string(), name: z.string(), standing: z.enum(['active', 'inactive', 'unlisted']) })
  .openapi('Keeper');

const citations = z.array(z.strictObject({ label: text(1000), url: text(4000).nullable() })).max(200);

export const policyDetails = askingSettings
  .extend({
    revision: z.number(),
    owner: keeper.nullable(),
    backupOwner: keeper.nullable(),
    contributors: z.array(keeper),
    stakeholders: z.array(keeper),
    type: z.string(),
    classification,
    tags: z.array(z.string()),
    citations,
    school: z.string().nullable(),
    schools: z.array(z.object({ code: z.string(), name: z.string() })),
    parent: z.object({ id: z.string(), title: z.string() }).nullable(),
    hasHiddenParent: z.boolean().describe('It has a parent that the viewer may not see.'),
    changeable: z.array(z.string()).describe('The fields that the viewer may change.'),
    actions: actionsOf(['change']),
  })
  .openapi('PolicyDetails');

const person = text(300).describe('A roster id or an address.');

export const detailsChange = askingSettings
  .extend({
    revision: z.number().int().describe('As it was read. The change is refused if someone has made another since.'),
    owner: person.nullable(),
    backupOwner: person.nullable(),
    contributors: z.array(person).max(200),
    stakeholders: z.array(person).max(200),
    type: text(200),
    classification,
    tags: z.array(text(1000)).max(200),
    citations,
    school: text(200).describe('A code. It can be set once.'),
    parentId: text(100).min(1).nullable(),
  })
  .partial();

export const detailsChanged = z.object({
  revision: z.number(),
  isVisible: z.boolean().describe('False if the caller has handed the policy out of their own sight.'),
});
