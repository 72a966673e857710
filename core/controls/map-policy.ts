import { eq } from 'drizzle-orm';
import type { MappingSource } from '../../db/schema/controls.ts';
import { insertMany } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { conflict, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { cleanLine } from '../text.ts';
import { controlFinder, type Reference, sameness } from './catalogue.ts';
import { frameworkKey } from './identifiers.ts';
import { loadCatalogues, requireCatalogue, unknownControl } from './load-catalogues.ts';

export interface Mapping extends Reference {
  source: MappingSource;
}

export function loadMappings(db: Reader, policyId: string): Promise<Mapping[]> {
  const { controlMappings: mappings } = db.tables;
  const { framework, control, source } = mappings;
  return db
    .select({ framework, control, source })
    .from(mappings)
    .where(eq(mappings.policyId, policyId))
    .orderBy(framework, control, source);
}

/** Makes the mappings that came from the policy's file match it. Those made in the console stay. */
export function mapFromFile(context: Context, policyId: string, references: Reference[]): Promise<boolean> {
  return changeMappings(context, policyId, 'file', async (mappings) => {
    const known = bySameness(mappings);
    // An exported file also names those of the console, which is no news.
    const isConsoles = (each: Reference) =>
      known.has(`console ${sameness(each)}`) && !known.has(`file ${sameness(each)}`);
    return [
      ...mappings.filter(({ source }) => source !== 'file'),
      ...references
        .filter((each) => !isConsoles(each))
        .map(({ framework, control }): Mapping => ({ framework, control, source: 'file' })),
    ];
  });
}

/** Adds controls, or groups of them. Here there is someone to tell, so one that is unknown is refused. */
export async function mapPolicy(context: Context, policyId: string, given: { framework: string; controls: string[] }) {
  return changeMappings(context, policyId, 'console', async (mappings, db) => {
    const catalogue = await requireCatalogue(db, given.framework);
    const finder = controlFinder(catalogue.controls);
    const ids = given.controls.map(cleanLine).filter(Boolean);
    if (ids.length === 0) throw invalid('control_needed', 'Name a control.', { field: 'control' });
    const added = ids.map((id): Mapping => {
      const [meant] = finder.meantBy(id);
      if (!meant) throw unknownControl(id, catalogue);
      if (meant.state !== 'active')
        throw conflict('control_withdrawn', `${meant.id} has been withdrawn from ${catalogue.title}.`, {
          field: 'control',
        });
      return { framework: catalogue.key, control: finder.one(id)?.id ?? id.toUpperCase(), source: 'console' };
    });
    return [...mappings, ...added];
  });
}

/** Removes it however it was made or spelt. If the policy's file names it, the next import brings it back. */
export function unmapPolicy(context: Context, policyId: string, { framework: name, control }: Reference) {
  const framework = frameworkKey(name);
  return changeMappings(context, policyId, 'console', async (mappings, db) => {
    const [catalogue] = await loadCatalogues(db, [framework]);
    const finder = controlFinder(catalogue?.controls ?? []);
    const identityOf = (id: string) => sameness({ framework, control: finder.one(id)?.id ?? id });
    return mappings.filter((each) => each.framework !== framework || identityOf(each.control) !== identityOf(control));
  });
}

const bySameness = (mappings: Mapping[]) => new Map(mappings.map((each) => [`${each.source} ${sameness(each)}`, each]));

async function changeMappings(
  context: Context,
  policyId: string,
  source: MappingSource,
  change: (mappings: Mapping[], db: Reader) => Promise<Mapping[]>,
): Promise<boolean> {
  await requirePolicy(context, policyId, 'edit');
  return context.store.write(async (tx) => {
    await tx.lock(`mappings ${policyId}`);
    const mappings = await loadMappings(tx, policyId);
    const [before, after] = [bySameness(mappings), bySameness(await change(mappings, tx))];
    const onlyIn = (some: typeof before, others: typeof before) => [
      ...new Set([...some].filter(([key]) => !others.has(key)).map(([, each]) => `${each.framework}:${each.control}`)),
    ];
    const [added, removed] = [onlyIn(after, before), onlyIn(before, after)];
    if (added.length + removed.length === 0) return false;
    const { controlMappings } = tx.tables;
    await tx.delete(controlMappings).where(eq(controlMappings.policyId, policyId));
    await insertMany(
      tx,
      controlMappings,
      [...after.values()].map((mapping) => ({ ...mapping, policyId })),
    );
    await audit(tx, context, {
      action: 'policy.controls_changed',
      objectId: policyId,
      after: { added, removed, source },
    });
    return true;
  });
}
