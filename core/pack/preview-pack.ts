import { and, eq, lte, or } from 'drizzle-orm';
import type { Context } from '../context.ts';
import { loadCatalogues } from '../controls/load-catalogues.ts';
import type { Unit } from '../scope/unit-tree.ts';
import { readKeptCheckpoints } from './export/log-files.ts';
import type { PackRequest } from './export-pack.ts';
import { requirePackScope } from './pack-scope.ts';

export interface PackPreview {
  isWhole: boolean;
  /** How many had been published by the period's end. */
  policies: number;
  units: Pick<Unit, 'kind' | 'code' | 'name'>[];
  frameworks: { key: string; title: string }[];
  actions: 'download'[];
}

/** Refuses what `exportPack` would, and says what a pack would cover and can be narrowed to. Nothing is audited. */
export async function previewPack(context: Context, request: PackRequest): Promise<PackPreview> {
  const { isWhole, policies, units, to } = await requirePackScope(context, request);
  await readKeptCheckpoints(context, request.checkpoints);
  const db = context.store.read;
  const { versions } = db.tables;
  const published = await db
    .selectDistinct({ id: versions.policyId })
    .from(versions)
    .where(
      and(
        eq(versions.state, 'published'),
        to === null ? undefined : or(lte(versions.publishedAt, to), lte(versions.effectiveAt, to)),
      ),
    );
  return {
    isWhole,
    policies: published.filter(({ id }) => policies.has(id)).length,
    units: units.shown.map(({ kind, code, name }) => ({ kind, code, name })),
    frameworks: (await loadCatalogues(db)).map(({ key, title }) => ({ key, title })),
    actions: ['download'],
  };
}
