import { oneOf } from '../../db/sets.ts';
import { grantsOf, rolesWith } from '../access/permissions.ts';
import { policyIdsFor, requireViewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { type BuiltInField, STANDARD_FIELDS, SYSTEM_FIELDS } from '../fields/built-in-fields.ts';
import { type CategoryCode, listCategoryCodes, loadCodePattern } from './code-settings.ts';
import { type DocumentType, listDocumentTypes } from './list-document-types.ts';

export interface TypeSettings {
  /** `policies` counts those that the viewer may see. */
  types: (DocumentType & { policies: number })[];
  codePattern: string;
  categories: CategoryCode[];
  systemFields: BuiltInField[];
  standardFields: BuiltInField[];
  actions: 'manage'[];
}

export async function readTypeSettings(context: Context): Promise<TypeSettings> {
  const viewer = await requireViewer(context);
  const db = context.store.read;
  const { policies } = db.tables;
  const seen = await db
    .select({ type: policies.type })
    .from(policies)
    .where(oneOf(db, policies.id, await policyIdsFor(db, viewer)));
  const grants = viewer.personId === null ? null : await grantsOf(db, viewer.personId, context.clock.now());
  const mayManage = grants?.some(({ role }) => rolesWith('manage_installation').includes(role)) ?? true;
  const types = (await listDocumentTypes(db)).map((type) => ({
    ...type,
    policies: seen.filter((policy) => policy.type === type.key).length,
  }));
  return {
    // A type that only a hidden policy names would give that policy away.
    types: types.filter(({ isBuiltIn, revision, policies }) => isBuiltIn || revision > 0 || policies > 0),
    codePattern: await loadCodePattern(db),
    categories: await listCategoryCodes(db),
    systemFields: [...SYSTEM_FIELDS],
    standardFields: [...STANDARD_FIELDS],
    actions: mayManage ? ['manage'] : [],
  };
}
