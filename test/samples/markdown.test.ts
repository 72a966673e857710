import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLibrary } from '../../cli/read-library.ts';
import { flatten, textOfLine } from '../../core/documents/flatten.ts';
import { policyPdf } from '../../core/pdf/policy-pdf.ts';
import { importPolicies } from '../../core/policies/import-policies.ts';
import { readVersion } from '../../core/policies/read-version.ts';
import { runMainJob } from '../e2e/main-job.ts';
import { walk } from '../stand-ins/walk.ts';
import { pdfText } from '../support/pdf.ts';
import { district } from '../support/world.ts';
import { sample } from './samples.ts';

test('Tailscale’s policies reach 1,000 people, who sign on a phone, in Slack and in Teams', { timeout: 180_000 }, () =>
  runMainJob({ folder: sample('md-tailscale'), policyCount: 15, title: 'Data retention and deletion policy' }),
);

const PUBLISH = { publish: { reason: 'Sample' } };

/** Each file's title as a person would find it, with none of Ackord's code: a `title:` or `name:` line, else a heading. */
function titlesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((name) => /^[^_].*\.md$/.test(name));
  return Object.fromEntries(
    paths.map((path) => {
      const text = readFileSync(join(folder, path), 'utf8');
      const [, title] = text.match(/^(?:title|name): *"?(.+?)"? *$/m) ?? text.match(/^#+ (.+)$/m);
      return [join(folder, path), title.trim()];
    }),
  );
}

async function imported(name) {
  const [world, files] = [await district(), readLibrary([sample(name)])];
  const { policies, warnings } = await importPolicies(world.operator, files, PUBLISH);
  expect(Object.fromEntries(policies.map(({ file, title }) => [file, title]))).toEqual(titlesIn(sample(name)));
  const again = await importPolicies(world.operator, files, PUBLISH);
  expect(again.policies.filter(({ outcome }) => outcome !== 'unchanged')).toEqual([]);
  const lostLinks = warnings.flatMap(({ message }) => message.match(/^The link to "(.+?)"/)?.[1] ?? []);
  return { world, policies, lostLinks };
}

test.each([
  // Tailscale's privacy policy is on its site, and not in the repository.
  ['md-tailscale', 15, Array(3).fill('/privacy-policy/')],
  ['md-srenext-ja', 20, []],
])('%s imports as %i policies with their titles and links, and again as no change', async (name, count, lost) => {
  const { policies, lostLinks } = await imported(name);
  expect([policies.length, lostLinks]).toEqual([count, lost]);
});

test('Comply imports with its titles, and each sub-clause is an item of a lettered list, in the PDF too', async () => {
  const { world, policies } = await imported('md-comply');
  expect(policies).toHaveLength(36);
  const addresses = new Map();
  for (const { key, id: policyId, versionId } of await world.export('policies')) {
    addresses.set(key, { policyId, versionId });
    const { markdown, document } = (await readVersion(world.operator, { policyId, versionId })).text;
    const nodes = [...walk(document)];
    const items = nodes.flatMap(({ attributes, children }) => (attributes?.type ? children : []));
    expect(items, key).toHaveLength(markdown.match(/^[ \t]*([a-z]|ii)\. /gm)?.length ?? 0);
    expect(nodes.filter(({ tag }) => tag === 'pre').length, key).toBe((markdown.match(/^\s*```/gm)?.length ?? 0) / 2);
    expect(JSON.stringify(document), key).not.toMatch(/-\+-|pagebreak/);
  }

  const access = addresses.get('access');
  const { document } = (await readVersion(world.operator, access)).text;
  const clauses = flatten(document)
    .filter(({ kind }) => kind === 'item')
    .map((line) => textOfLine(line).trim());
  expect(clauses.map((line) => line.split('.')[0]).join(' ')).toBe('a b c a a i ii iii iv v b i ii iii c i ii d i');
  const printed = pdfText((await policyPdf(world.operator, access)).bytes);
  for (const clause of clauses) expect(printed).toContain(clause.slice(0, 25));
  expect(printed).toMatch(/own file: Date Changes 1 June 2018/);
});
