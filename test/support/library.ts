import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect } from 'vitest';
import { readLibrary } from '../../cli/read-library.ts';
import { writeLibrary } from '../../cli/write-library.ts';
import { exportLibrary } from '../../core/library-export/export-library.ts';
import { importPolicies } from '../../core/policies/import-policies.ts';
import { scratchFolder } from './database.ts';

export const PUBLISH = { publish: { reason: 'Test' } };

export const png = (words) => Buffer.concat([Buffer.from('\x89PNG', 'latin1'), Buffer.from(words)]);

/** Every file below a folder, by its path. */
export const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [relative(folder, path), readFileSync(path, 'utf8')]),
  );

export async function exportTo(world, folder = scratchFolder(), options = {}) {
  const library = await exportLibrary(world.operator);
  return { ...library, folder, ...(await writeLibrary(folder, library.files, options)) };
}

async function hashesOf(world, { policies }) {
  const [stored, versions, texts] = await Promise.all(['policies', 'versions', 'versionTexts'].map(world.rows));
  const units = await world.rows('units');
  return policies.flatMap(({ key, organization, status, version }) => {
    const { id: organizationId } = units.find(({ code }) => code === organization);
    const policy = stored.find((each) => each.key === key && each.organizationId === organizationId);
    const isIt = ({ state, label }) =>
      status === 'draft' ? state === 'draft' : state === 'published' && label === version;
    const { id } = versions.find((each) => each.policyId === policy.id && isIt(each));
    return texts
      .filter(({ versionId }) => versionId === id)
      .map(({ language, contentHash }) => `${key}@${organization} ${status} ${language} ${contentHash}`);
  });
}

/** Holds an export to its promises: that importing it changes nothing here, and gives `fresh` the same texts. */
export async function expectRoundTrip(world, fresh) {
  const exported = await exportTo(world);
  const files = readLibrary([exported.folder]);
  const state = async () => [
    (await world.export('audit')).filter(({ action }) => !/exported/.test(action)),
    await world.ledger(),
  ];
  const before = await state();
  for (const options of [{}, PUBLISH]) {
    const { policies } = await importPolicies(world.operator, files, options);
    expect(policies.map(({ key, outcome }) => `${key} ${outcome}`).sort()).toEqual(
      exported.policies.map(({ key }) => `${key} unchanged`).sort(),
    );
  }
  expect(await state()).toEqual(before);
  expect(await exportTo(world, exported.folder)).toMatchObject({ written: [], removed: [] });

  await importPolicies(fresh.operator, files, PUBLISH);
  const copied = await exportTo(fresh);
  expect((await hashesOf(fresh, copied)).sort()).toEqual((await hashesOf(world, exported)).sort());
  return { exported, copied };
}
