import { setImmediate } from 'node:timers/promises';
import { and, eq, isNull, ne } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { policyIdsFor, requireViewer } from '../access/policy-access.ts';
import { indexBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { listTypeNames } from '../document-types/list-document-types.ts';
import { audit } from '../evidence/audit.ts';
import { authorsText } from '../policies/in-force.ts';
import { loadOwnerNames } from '../policies/owner.ts';
import type { Export } from '../reports/export-rows.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { outlineOf } from '../templates/controlled.ts';
import { matchSections } from '../templates/match-sections.ts';
import { loadHeldTo, loadTemplates, type Template } from './template-catalogue.ts';

/** The most pressing first. `incomplete` is on the latest version, but its published text does not follow it yet. */
export const TEMPLATE_STANDINGS = ['behind', 'retired', 'other_type', 'incomplete', 'none', 'current'] as const;
export type TemplateStanding = (typeof TEMPLATE_STANDINGS)[number];

export interface TemplateReportRow {
  id: string;
  code: string | null;
  title: string;
  /** Its name. */
  type: string;
  organization: string;
  owner: string | null;
  standing: TemplateStanding;
  template: string | null;
  version: number | null;
  latestVersion: number | null;
}

/** Each document that the viewer may see, and that is not retired, beside its template. */
export async function reportOnTemplates(context: Context): Promise<TemplateReportRow[]> {
  const viewer = await requireViewer(context);
  const db = context.store.read;
  const { policies, policyTemplates: links, retirements } = db.tables;
  const ids = await policyIdsFor(db, viewer);
  const documents = await db
    .select({ policy: policies, templateId: links.templateId, number: links.number })
    .from(policies)
    .leftJoin(links, eq(links.policyId, policies.id))
    .leftJoin(retirements, and(eq(retirements.policyId, policies.id), isNull(retirements.reinstatedAt)))
    .where(and(oneOf(db, policies.id, ids), isNull(retirements.id)));
  const templates = indexBy(await loadTemplates(db), ({ id }) => id);
  const types = indexBy(await listTypeNames(db), ({ key }) => key);
  const [units, ownerOf] = [await loadUnitTree(db), await loadOwnerNames(db, ids)];
  const { published, drafts } = await loadLatestVersions(db, ids);

  async function standingOf(id: string, type: string, number: number | null, template?: Template) {
    if (!template) return 'none';
    if (template.type !== type) return 'other_type';
    if (template.retiredAt !== null) return 'retired';
    if (number !== template.latest) return 'behind';
    const versionId = published.get(id)?.id;
    return versionId && (await lacksSections(db, id, versionId)) ? 'incomplete' : 'current';
  }

  const rows: TemplateReportRow[] = [];
  for (const { policy, templateId, number } of documents) {
    const { id, type } = policy;
    const template = templates.get(templateId ?? '');
    rows.push({
      id,
      code: policy.protocolCode,
      title: (published.get(id) ?? drafts.get(id))?.title ?? policy.key,
      type: types.get(type)?.name ?? type,
      organization: units.get(policy.organizationId).name,
      owner: ownerOf(id) ?? policy.owner,
      standing: await standingOf(id, type, number, template),
      template: template?.name ?? null,
      version: number,
      latestVersion: template?.latest ?? null,
    });
  }
  const rank = ({ standing }: TemplateReportRow) => TEMPLATE_STANDINGS.indexOf(standing);
  return rows.sort((a, b) => rank(a) - rank(b) || a.title.localeCompare(b.title));
}

async function loadLatestVersions(db: Reader, policyIds: string[]) {
  const { versions, versionTexts, withdrawals } = db.tables;
  const { id, policyId, state } = versions;
  const rows = await db
    .select({ id, policyId, state, title: versionTexts.title, withdrawnAt: withdrawals.withdrawnAt })
    .from(versions)
    .innerJoin(versionTexts, authorsText(db))
    .leftJoin(withdrawals, eq(withdrawals.versionId, id))
    .where(and(oneOf(db, policyId, policyIds), ne(state, 'replaced')))
    .orderBy(versions.sequence);
  const latestOf = (some: typeof rows) => new Map(some.map((row) => [row.policyId, row]));
  return {
    published: latestOf(rows.filter(({ state, withdrawnAt }) => state === 'published' && withdrawnAt === null)),
    drafts: latestOf(rows),
  };
}

async function lacksSections(db: Reader, policyId: string, versionId: string): Promise<boolean> {
  // SQLite never waits, so other requests would otherwise get no turn.
  await setImmediate();
  const { versions, versionTexts } = db.tables;
  const rules = await loadHeldTo(db, policyId);
  const [text] = await db
    .select({ markdown: versionTexts.markdown })
    .from(versions)
    .innerJoin(versionTexts, authorsText(db))
    .where(eq(versions.id, versionId));
  if (!rules || !text) return false;
  const matches = matchSections(outlineOf(rules.markdown), rules.requiredSections, outlineOf(text.markdown)) ?? [];
  return matches.some(({ isRequired, state }) => isRequired && state !== 'written');
}

export async function exportTemplateReport(context: Context): Promise<Export> {
  const report = await reportOnTemplates(context);
  const after = { name: 'templates' };
  await context.store.write((tx) => audit(tx, context, { action: 'report.exported', objectId: null, after }));
  async function* rows() {
    for (const { id, ...row } of report) yield { ...row, url: `${context.url}/admin/policies/${id}` };
  }
  const columns = ['code', 'title', 'type', 'organization', 'owner', 'standing', 'template', 'version'];
  return { columns: [...columns, 'latestVersion', 'url'], rows: rows(), warning: null };
}
