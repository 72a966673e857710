import { eq } from 'drizzle-orm';
import type { PolicyKind } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { requirePermission } from '../access/permissions.ts';
import { actorIdOf, type Context } from '../context.ts';
import { listDocumentTypes } from '../document-types/list-document-types.ts';
import { conflict, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { differences } from '../evidence/differences.ts';
import { readLanguage, readLimitedText } from '../files/read-values.ts';
import { newId } from '../ids.ts';
import { readType } from '../policies/filing.ts';
import type { TemplateRules } from '../templates/controlled.ts';
import { cleanLine, listOf, loosely, quoted } from '../text.ts';
import {
  holdTemplate,
  loadRequirements,
  loadTemplates,
  loadTemplateVersion,
  offeredFor,
  requireInUse,
  TEMPLATES_LOCK,
  type Template,
} from './template-catalogue.ts';
import { fieldsOfType, readRules } from './template-text.ts';

// A template holds for every organization, so only a system administrator changes one.

export interface TemplateDetails {
  name: string;
  description?: string;
  language?: string;
  kind?: PolicyKind;
}

async function readDetails(db: Reader, { id, type }: Pick<Template, 'id' | 'type'>, given: TemplateDetails) {
  const name = readLimitedText('name', cleanLine(given.name), 80);
  if (name === '') throw invalid('name_needed', 'Give the template a name.', { field: 'name' });
  const others = (await loadTemplates(db)).filter((each) => each.type === type && each.id !== id);
  if (others.some((each) => loosely(each.name) === loosely(name)))
    throw conflict('template_name_in_use', `This type has a template named ${quoted(name)} already.`, {
      field: 'name',
    });
  return {
    name,
    description: readLimitedText('description', cleanLine(given.description ?? ''), 300),
    language: readLanguage('language', given.language ?? 'en'),
    kind: given.kind ?? 'acknowledgement',
  };
}

async function requireType(db: Reader, typed: string): Promise<string> {
  const known = (await listDocumentTypes(db)).map(({ key }) => key);
  const keys = [...new Set([...known, ...(await loadTemplates(db)).map(({ type }) => type)])];
  const type = readType(typed);
  if (keys.includes(type)) return type;
  const message = `${quoted(typed)} is no document type. Use ${listOf(keys, 'or')}, or add it under Settings.`;
  throw invalid('unknown_type', message, { field: 'type' });
}

const readNote = (typed = '') => readLimitedText('note', cleanLine(typed), 1000);

/** Returns its id. */
export async function createTemplate(
  context: Context,
  form: TemplateDetails & TemplateRules & { type: string; note?: string },
): Promise<string> {
  await requirePermission(context, 'manage_installation');
  return context.store.write(async (tx) => {
    await tx.lock(TEMPLATES_LOCK);
    const identity = { id: newId(), type: await requireType(tx, form.type) };
    const template = { ...identity, ...(await readDetails(tx, identity, form)), retiredAt: null };
    const version = {
      ...readRules(form, await fieldsOfType(tx, template.type)),
      ...{ templateId: template.id, number: 1, note: readNote(form.note) || 'First version.' },
      ...{ authorId: actorIdOf(context), createdAt: context.clock.now() },
    };
    await tx.insert(tx.tables.templates).values(template);
    await tx.insert(tx.tables.templateVersions).values(version);
    await audit(tx, context, { action: 'template.created', objectId: template.id, after: { ...template, ...version } });
    return template.id;
  });
}

/** Adds the next version. Documents stay on the one that they have. */
export async function reviseTemplate(
  context: Context,
  id: string,
  form: TemplateRules & { basedOn: number; note: string },
): Promise<void> {
  await requirePermission(context, 'manage_installation');
  await context.store.write(async (tx) => {
    const template = await holdTemplate(tx, context, id);
    requireInUse(template);
    const { latest, name } = template;
    if (form.basedOn !== latest) {
      const message = `Someone saved version ${latest} while you had this open, so yours was not saved. Look at theirs first.`;
      throw conflict('changed_meanwhile', message, { latestNumber: latest });
    }
    const rules = readRules(form, await fieldsOfType(tx, template.type));
    if (!differences<TemplateRules>(await loadTemplateVersion(tx, id, latest), rules))
      throw invalid('nothing_changed', `This is the same as version ${latest}. Change the text or what it requires.`);
    const note = readNote(form.note);
    if (note === '')
      throw invalid('note_needed', 'Say what changed. Authors see it when they move a document.', { field: 'note' });
    const version = { ...rules, templateId: id, number: latest + 1, note };
    await tx
      .insert(tx.tables.templateVersions)
      .values({ ...version, authorId: actorIdOf(context), createdAt: context.clock.now() });
    await audit(tx, context, { action: 'template.revised', objectId: id, after: { name, ...version } });
  });
}

/** Changes what no document depends on. A retired template is offered no more, and still holds those that are on it. */
export async function changeTemplate(
  context: Context,
  id: string,
  { isRetired, ...given }: Partial<TemplateDetails> & { isRetired?: boolean },
): Promise<void> {
  await requirePermission(context, 'manage_installation');
  await context.store.write(async (tx) => {
    const template = await holdTemplate(tx, context, id);
    const { templates } = tx.tables;
    const details = await readDetails(tx, template, {
      ...template,
      ...differences<TemplateDetails>(template, given)?.after,
    });
    const change = differences<TemplateDetails>(template, details);
    if (change) {
      await tx.update(templates).set(details).where(eq(templates.id, id));
      await audit(tx, context, { action: 'template.changed', objectId: id, ...change });
    }
    if (isRetired === undefined || isRetired === (template.retiredAt !== null)) return;
    const isLast = offeredFor(await loadTemplates(tx), template.type).length === 1;
    if (isRetired && isLast && (await loadRequirements(tx)).includes(template.type))
      throw conflict(
        'last_template',
        'Its type requires a template, and has no other. Add one, or allow blank documents.',
      );
    await tx
      .update(templates)
      .set({ retiredAt: isRetired ? context.clock.now() : null })
      .where(eq(templates.id, id));
    const action = isRetired ? 'template.retired' : 'template.reinstated';
    await audit(tx, context, { action, objectId: id, after: { name: details.name } });
  });
}

/** Whether new documents of a type must start from a template. Imports and existing documents are left alone. */
export async function setTemplateRequirement(
  context: Context,
  request: { type: string; isRequired: boolean },
): Promise<void> {
  await requirePermission(context, 'manage_installation');
  await context.store.write(async (tx) => {
    await tx.lock(TEMPLATES_LOCK);
    const [type, { isRequired }] = [await requireType(tx, request.type), request];
    if ((await loadRequirements(tx)).includes(type) === isRequired) return;
    if (isRequired && offeredFor(await loadTemplates(tx), type).length === 0)
      throw conflict('no_template', 'This type has no template to start from. Add one first.');
    const { templateRequirements } = tx.tables;
    if (isRequired) await tx.insert(templateRequirements).values({ type });
    else await tx.delete(templateRequirements).where(eq(templateRequirements.type, type));
    await audit(tx, context, { action: 'template.requirement_changed', objectId: null, after: { type, isRequired } });
  });
}
