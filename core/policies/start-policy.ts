import type { Audience } from '../../db/schema/people.ts';
import type { Classification, PolicyKind } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { requireViewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { startFromTemplate } from '../controlled-templates/start-from-template.ts';
import { readLanguage } from '../files/read-values.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { findActivePerson, referenceTo } from '../people/find-person.ts';
import { loadUnitTree, type Unit } from '../scope/unit-tree.ts';
import { DEFAULT_CATEGORY, requireCategory } from './categories.ts';
import { createPolicy } from './create-policy.ts';
import { readTitle } from './draft-form.ts';
import { draftVersion } from './draft-version.ts';
import { readType } from './filing.ts';
import { keyFrom } from './identify-policies.ts';

export interface PolicyStart {
  title: string;
  /** Made from the title if left out. The key of a policy higher up makes this one its local override. */
  key?: string;
  organization?: string;
  school?: string;
  category?: string;
  type?: string;
  kind?: PolicyKind;
  language?: string;
  audiences?: Audience[];
  classification?: Classification;
  owner?: string;
  /** The id of one of the type's templates, or null for a blank text. */
  template?: string | null;
}

/** Creates a policy with a first draft that is its template's text or empty, and returns its id. */
export async function startPolicy(outside: Context, start: PolicyStart): Promise<string> {
  await requireViewer(outside, 'manage');
  const { result } = await changeFacts(outside, async (tx, context) => {
    const { audiences, classification } = start;
    const title = readTitle(start.title);
    const units = await loadUnitTree(tx);
    const category = await requireCategory(tx, start.category ?? DEFAULT_CATEGORY);
    const organization = start.organization
      ? units.require('organization', start.organization)
      : units.requireOnlyRoot();
    const policy = await createPolicy(context, {
      key: await chooseKey(tx, start.key?.trim(), title, organization),
      organizationId: organization.id,
      schoolId: start.school ? units.require('school', start.school).id : null,
      type: readType(start.type ?? '') || undefined,
      owner: start.owner ? referenceTo(await findActivePerson(tx, start.owner, context.clock.now())) : null,
      category,
      audiences,
      classification,
    });
    const policyId = policy.id;
    const template = await startFromTemplate(tx, context, policy, start.template);
    const kind = start.kind ?? template?.kind ?? 'acknowledgement';
    const language = readLanguage('language', start.language ?? template?.language ?? 'en');
    const text = {
      language,
      title,
      description: null,
      markdown: template?.markdown ?? '',
      clauses: [],
      quiz: [],
      files: [],
    };
    await draftVersion(context, {
      policyId,
      isUnwritten: true,
      content: { ...text, category, kind, requiresTypedName: false, quizKey: null, translations: [] },
    });
    return policyId;
  });
  return result;
}

/** One key in two organizations makes an override, so that happens only with a key that someone gave. */
async function chooseKey(db: Reader, given: string | undefined, title: string, organization: Unit): Promise<string> {
  const { key, organizationId } = db.tables.policies;
  const stored = await db.select({ key, organizationId }).from(db.tables.policies);
  // Keys that differ only in case are meant to be one.
  const holdersOf = (wanted: string) => stored.filter((each) => each.key.toLowerCase() === wanted.toLowerCase());
  if (given) return holdersOf(given)[0]?.key ?? given;
  const fromTitle = keyFrom(title.toLowerCase()).slice(0, 60) || 'policy';
  const holders = holdersOf(fromTitle);
  if (holders.length === 0) return fromTitle;
  // A twin in the same organization is refused, which also stops a double click.
  const twin = holders.find((each) => each.organizationId === organization.id);
  return twin?.key ?? keyFrom(fromTitle, organization.codeKey).slice(0, 100);
}
