import { and, eq, max } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader, Transaction } from '../../db/store.ts';
import { hasSchools } from '../access/describe-console.ts';
import type { Context } from '../context.ts';
import { conflict, notFound } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { quoted } from '../text.ts';
import { GENERAL_STARTERS } from './starters/general.ts';
import { SCHOOL_STARTERS } from './starters/school.ts';

export type Template = Row<'templates'> & { latest: number };
export type TemplateVersion = Row<'templateVersions'>;

export const TEMPLATES_LOCK = 'templates';

const STARTERS = [...GENERAL_STARTERS, ...SCHOOL_STARTERS];

export const isStarter = (id: string): boolean => STARTERS.some((starter) => starter.id === id);

/** An installation's own templates by name, then the starters, stored or not. */
export async function loadTemplates(db: Reader): Promise<Template[]> {
  const { templates, templateVersions: versions } = db.tables;
  const rows = await db.select().from(templates);
  const latest = await db
    .select({ id: versions.templateId, number: max(versions.number) })
    .from(versions)
    .groupBy(versions.templateId);
  const stored = rows.map((row) => ({ ...row, latest: latest.find(({ id }) => id === row.id)?.number ?? 1 }));
  const offered = (await hasSchools(db)) ? STARTERS : GENERAL_STARTERS;
  const starters = STARTERS.flatMap((starter) => {
    const { id, type, name, description, kind } = starter;
    const shipped = { id, type, name, description, kind, language: 'en', retiredAt: null, latest: 1 };
    return stored.find((each) => each.id === id) ?? (offered.includes(starter) ? shipped : []);
  });
  return [...stored.filter(({ id }) => !isStarter(id)).sort((a, b) => a.name.localeCompare(b.name)), ...starters];
}

export async function requireTemplate(db: Reader, id: string): Promise<Template> {
  const template = (await loadTemplates(db)).find((each) => each.id === id);
  if (!template) throw notFound('unknown_template', 'There is no such template.', { field: 'template' });
  return template;
}

export function requireInUse({ name, retiredAt }: Template): void {
  if (retiredAt === null) return;
  const message = `The template ${quoted(name)} is retired. Choose another, or have a system administrator reinstate it.`;
  throw conflict('template_retired', message, { field: 'template' });
}

/** Those that a document of the type can start from or move to. */
export const offeredFor = (templates: Template[], type: string): Template[] =>
  templates.filter((template) => template.type === type && template.retiredAt === null);

export async function loadTemplateVersion(db: Reader, templateId: string, number: number): Promise<TemplateVersion> {
  const { templateVersions: versions } = db.tables;
  const [stored] = await db
    .select()
    .from(versions)
    .where(and(eq(versions.templateId, templateId), eq(versions.number, number)));
  if (stored) return stored;
  const starter = STARTERS.find(({ id }) => id === templateId);
  if (!starter || number !== 1) throw notFound('unknown_template_version', 'This template has no such version.');
  const { markdown, requiredSections, requiredFields } = starter;
  const note = 'Came with Ackord.';
  return { templateId, number, markdown, requiredSections, requiredFields, note, authorId: null, createdAt: null };
}

/** The way in to using or changing a template. A starter is stored first, and is the installation's own from then on. */
export async function holdTemplate(tx: Transaction, context: Context, id: string): Promise<Template> {
  await tx.lock(TEMPLATES_LOCK);
  const template = await requireTemplate(tx, id);
  const { latest, ...row } = template;
  const added = await tx.insert(tx.tables.templates).values(row).onConflictDoNothing().returning();
  if (added.length === 0) return template;
  const version = await loadTemplateVersion(tx, id, latest);
  await tx.insert(tx.tables.templateVersions).values(version);
  await audit(tx, context, { action: 'template.adopted', objectId: id, after: { ...row, ...version } });
  return template;
}

/** The document types whose new documents cannot start blank. */
export const loadRequirements = async (db: Reader): Promise<string[]> =>
  (await db.select().from(db.tables.templateRequirements)).map(({ type }) => type).sort();

/** The template version that a document is held to. */
export async function loadHeldTo(db: Reader, policyId: string): Promise<TemplateVersion | undefined> {
  const { policyTemplates } = db.tables;
  const [link] = await db.select().from(policyTemplates).where(eq(policyTemplates.policyId, policyId));
  return link && loadTemplateVersion(db, link.templateId, link.number);
}
