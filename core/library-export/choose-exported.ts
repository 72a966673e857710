import type { Reader } from '../../db/store.ts';
import type { Viewer } from '../access/policy-access.ts';
import { loadMappings } from '../controls/map-policy.ts';
import { fieldsOf } from '../fields/read-fields.ts';
import { isScheduled } from '../policies/plan-publication.ts';
import { loadPolicyRecord, type Policy } from '../policies/policy-record.ts';
import { loadStoredContent } from '../policies/stored-content.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import type { ExportedPolicy } from './front-matter-of.ts';

/** Each policy that the viewer may see, oldest first, at the version that an import would compare its file with. */
export async function chooseExported(db: Reader, viewer: Viewer, now: number) {
  const units = await loadUnitTree(db);
  const codeOf = ({ organizationId }: Policy) => units.get(organizationId).code;
  const nameOf = (policy: Policy) => `${policy.key}@${codeOf(policy)}`;
  const visible = (await db.select().from(db.tables.policies))
    .filter((policy) => viewer.may('view', policy))
    .sort((a, b) => a.createdAt - b.createdAt || (nameOf(a) < nameOf(b) ? -1 : 1));

  function parentOf(child: Policy): string | null {
    const parent = visible.find(({ id }) => id === child.parentId);
    if (!parent) return null;
    const isClear = parent.organizationId === child.organizationId && !/^(none|null)$/i.test(parent.key);
    return isClear ? parent.key : nameOf(parent);
  }

  const policies: ExportedPolicy[] = [];
  const notes: string[] = [];
  for (const { id } of visible) {
    const { policy, isRetired, lastPublished, working } = await loadPolicyRecord(db, id);
    const note = (message: string) => notes.push(`${nameOf(policy)}: ${message}`);
    const version = lastPublished ?? (isRetired ? undefined : working);
    if (!version) {
      note('It is left out, since it has no published version and no open draft.');
      continue;
    }
    if (working && working !== version) note(`The file holds version ${version.label}, not draft ${working.label}.`);
    if (isScheduled(version, now))
      note(`The file holds version ${version.label}, which takes effect on ${version.effectiveDate}.`);
    const knowsAnswers = viewer.may('edit', policy);
    if (version.quizKey && !knowsAnswers)
      note('The answers of its quiz are left out, since you may not edit it. An import will ask for them.');
    policies.push({
      policy,
      status: isRetired ? 'retired' : lastPublished ? 'active' : 'draft',
      version,
      content: await loadStoredContent(db, version),
      fields: version.fields ? (await fieldsOf(db, { policy }, version)).filter(({ isCustom }) => isCustom) : [],
      organization: codeOf(policy),
      school: policy.schoolId && units.get(policy.schoolId).code,
      parent: parentOf(policy),
      controls: await loadMappings(db, id),
      quizKey: knowsAnswers ? version.quizKey : null,
    });
  }
  return { policies, notes };
}
