import { and, eq, isNull } from 'drizzle-orm';
import { requirePermission } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { conflict, invalid, notFound } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { differences } from '../evidence/differences.ts';
import { readType } from '../policies/filing.ts';
import { requireRevision } from '../revisions.ts';
import { cleanLine, loosely, plural, quoted } from '../text.ts';
import { readAbbreviation } from './abbreviations.ts';
import { readCodePattern } from './code-pattern.ts';
import { type FieldForm, readFieldDefinitions, readRequiredFields } from './field-definitions.ts';
import {
  countPoliciesOfType,
  type DocumentType,
  listDocumentTypes,
  listTypeNames,
  loadDocumentType,
} from './list-document-types.ts';

/** What is left out stays as it is. */
export interface DocumentTypeForm {
  /** Left out, it is the type of this name, or a new one. Given, the name can change. */
  key?: string;
  name: string;
  abbreviation?: string;
  /** Null or blank for the installation's. */
  codePattern?: string | null;
  /** All its custom fields, in order. Versions keep the values of one that is left out. */
  fields?: FieldForm[];
  requiredFields?: string[];
  /** The revision that the actor was looking at. */
  revision?: number;
}

export interface SavedDocumentType {
  type: DocumentType;
  outcome: 'created' | 'changed' | 'unchanged';
}

/** Adds or changes a type. It touches no policy: codes, values and published texts stay as they are. */
export async function saveDocumentType(context: Context, form: DocumentTypeForm): Promise<SavedDocumentType> {
  await requirePermission(context, 'manage_installation');
  const name = cleanLine(form.name);
  if (name === '' || name.length > 40)
    throw invalid('invalid_type_name', 'Give the type a name of 1 to 40 characters.', { field: 'name' });
  const given = {
    name,
    abbreviation: form.abbreviation?.trim() ? readAbbreviation('abbreviation', form.abbreviation) : undefined,
    codePattern: form.codePattern?.trim()
      ? readCodePattern(form.codePattern)
      : form.codePattern === undefined
        ? undefined
        : null,
    fields: form.fields && readFieldDefinitions(form.fields),
    requiredFields: form.requiredFields && readRequiredFields(form.requiredFields),
  };

  return context.store.write(async (tx) => {
    await tx.lock('document_types');
    const types = await listTypeNames(tx);
    const namesake = types.find((type) => loosely(type.name) === loosely(name));
    const key = readType(form.key ?? '') || (namesake?.key ?? readType(name));
    const known = types.find((type) => type.key === key);
    if (namesake && namesake !== known && known?.name !== name)
      throw conflict('type_name_in_use', `There is a type named ${quoted(name)} already.`, { field: 'name' });
    const current = await loadDocumentType(tx, key);
    requireRevision(current, form.revision);
    const change = differences(current, given);
    if (known && !change) return { type: current, outcome: 'unchanged' };

    const { isBuiltIn, ...row } = { ...current, ...change?.after, revision: current.revision + 1 };
    const { documentTypes } = tx.tables;
    await tx.insert(documentTypes).values(row).onConflictDoUpdate({ target: documentTypes.key, set: row });
    await audit(
      tx,
      context,
      known
        ? { action: 'document_type.changed', objectId: key, before: change?.before, after: { name, ...change?.after } }
        : { action: 'document_type.added', objectId: key, after: row },
    );
    return { type: { ...row, isBuiltIn }, outcome: known ? 'changed' : 'created' };
  });
}

/** Only a custom type that no policy has, nor any template that is in use. */
export async function removeDocumentType(context: Context, key: string): Promise<void> {
  await requirePermission(context, 'manage_installation');
  await context.store.write(async (tx) => {
    await tx.lock('document_types');
    const type = (await listDocumentTypes(tx)).find((each) => each.key === key);
    if (!type) throw notFound('unknown_type', 'There is no such document type.');
    if (type.isBuiltIn) throw conflict('type_is_built_in', `${type.name} is built in, and cannot be removed.`);
    const users = await countPoliciesOfType(tx, key);
    if (users > 0)
      throw conflict('type_in_use', `${type.name} is the type of ${plural(users, 'document')}. Change that first.`);
    const { templates } = tx.tables;
    const [template] = await tx
      .select()
      .from(templates)
      .where(and(eq(templates.type, key), isNull(templates.retiredAt)));
    if (template)
      throw conflict('type_in_use', `The template ${quoted(template.name)} is for ${type.name}. Retire it first.`);
    await tx.delete(tx.tables.documentTypes).where(eq(tx.tables.documentTypes.key, key));
    await audit(tx, context, { action: 'document_type.removed', objectId: key, before: type });
  });
}
