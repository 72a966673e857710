import type { Kit } from '../kit.ts';
import type { definePolicies, PolicyKind } from './policies.ts';

export function defineTemplates(
  { table, primaryKey, text, integer, instant, json }: Kit,
  { policies }: ReturnType<typeof definePolicies>,
) {
  /** A starter has no row until it is first used or changed. */
  const templates = table('templates', {
    id: text().primaryKey(),
    /** The document type that it is for. */
    type: text().notNull(),
    name: text().notNull(),
    description: text().notNull(),
    language: text().notNull(),
    /** What a document that starts from it asks of readers, unless its author chooses otherwise. */
    kind: text<PolicyKind>().notNull(),
    retiredAt: instant(),
  });

  const templateVersions = table(
    'template_versions',
    {
      templateId: text()
        .notNull()
        .references(() => templates.id),
      number: integer().notNull(),
      requiredSections: json<string[]>().notNull(),
      requiredFields: json<string[]>().notNull(),
      note: text().notNull(),
      authorId: text(),
      /** Null for the version that came with Ackord. */
      createdAt: instant(),
      markdown: text().notNull(),
    },
    (t) => [primaryKey({ columns: [t.templateId, t.number] })],
  );

  /** The document types whose new documents cannot start blank. */
  const templateRequirements = table('template_requirements', { type: text().primaryKey() });

  const policyTemplates = table('policy_templates', {
    policyId: text()
      .primaryKey()
      .references(() => policies.id),
    templateId: text()
      .notNull()
      .references(() => templates.id),
    number: integer().notNull(),
  });

  return { templates, templateVersions, templateRequirements, policyTemplates };
}
