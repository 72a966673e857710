import { eq } from 'drizzle-orm';
import type { PolicyKind } from '../../db/schema/policies.ts';
import { reachOf } from '../access/permissions.ts';
import { requireViewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { loadDocumentType } from '../document-types/list-document-types.ts';
import { readTypeSettings } from '../document-types/read-type-settings.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { namesOf } from '../people/person-names.ts';
import { keyFrom } from '../policies/identify-policies.ts';
import { type TemplateRules, templateFileOf } from '../templates/controlled.ts';
import { toIsoOrNull } from '../time.ts';
import {
  isStarter,
  loadRequirements,
  loadTemplates,
  loadTemplateVersion,
  requireTemplate,
  type Template,
} from './template-catalogue.ts';
import { drawTemplate, fieldsOfType, type TemplateField } from './template-text.ts';

export interface TemplateSummary {
  id: string;
  type: string;
  name: string;
  description: string;
  language: string;
  kind: PolicyKind;
  latest: number;
  isRetired: boolean;
  isStarter: boolean;
}

export interface TemplateList {
  items: TemplateSummary[];
  next: null;
  types: { key: string; name: string; requiresTemplate: boolean; fields: TemplateField[] }[];
  actions: 'manage'[];
}

export interface TemplateDetail extends TemplateSummary {
  version: TemplateRules & { number: number; document: DocumentNode[] };
  /** Newest first. */
  history: { number: number; note: string; by: string | null; at: string | null }[];
  fields: TemplateField[];
  actions: 'manage'[];
}

export const summaryOf = ({ retiredAt, ...template }: Template): TemplateSummary => ({
  ...template,
  isRetired: retiredAt !== null,
  isStarter: isStarter(template.id),
});

const actionsFor = async (context: Context): Promise<'manage'[]> =>
  (await reachOf(context, 'manage_installation')) === 'everywhere' ? ['manage'] : [];

export async function listTemplates(context: Context): Promise<TemplateList> {
  const settings = await readTypeSettings(context);
  const db = context.store.read;
  const required = await loadRequirements(db);
  const items = (await loadTemplates(db)).map(summaryOf);
  // A type may have been removed since its templates were made.
  const known = new Set([...settings.types.map(({ key }) => key), ...items.map(({ type }) => type)]);
  const types: TemplateList['types'] = [];
  for (const key of known) {
    const { name } = await loadDocumentType(db, key);
    types.push({ key, name, requiresTemplate: required.includes(key), fields: await fieldsOfType(db, key) });
  }
  return { items, next: null, types, actions: await actionsFor(context) };
}

/** With one of its versions: the latest, unless a number is given. */
export async function readTemplate(context: Context, id: string, number?: number): Promise<TemplateDetail> {
  await requireViewer(context);
  const db = context.store.read;
  const template = await requireTemplate(db, id);
  const version = await loadTemplateVersion(db, id, number ?? template.latest);
  const { markdown, requiredSections, requiredFields } = version;
  const { templateVersions: all } = db.tables;
  const stored = await db
    .select({ number: all.number, note: all.note, authorId: all.authorId, createdAt: all.createdAt })
    .from(all)
    .where(eq(all.templateId, id))
    .orderBy(all.number);
  const history = stored.length > 0 ? stored.reverse() : [version];
  const nameOf = await namesOf(
    db,
    history.map(({ authorId }) => authorId),
  );
  const fields = await fieldsOfType(db, template.type);
  const document = drawTemplate(markdown, fields);
  return {
    ...summaryOf(template),
    version: { number: version.number, markdown, requiredSections, requiredFields, document },
    history: history.map(({ number, note, authorId, createdAt }) => ({
      number,
      note,
      by: authorId && nameOf(authorId).name,
      at: toIsoOrNull(createdAt),
    })),
    fields,
    actions: await actionsFor(context),
  };
}

/** One version, as the Markdown that `ackord author` holds files to. */
export async function downloadTemplate(context: Context, id: string, number?: number) {
  await requireViewer(context);
  const template = await requireTemplate(context.store.read, id);
  const version = await loadTemplateVersion(context.store.read, id, number ?? template.latest);
  return {
    name: `${keyFrom(template.name.toLowerCase()) || 'template'}-${version.number}.md`,
    mediaType: 'text/markdown; charset=utf-8',
    bytes: Buffer.from(templateFileOf(version)),
  };
}
