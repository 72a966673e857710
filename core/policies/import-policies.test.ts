import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { district, faultsOf, file, policyText, refusal } from '../../test/support/world.ts';
import { grantRole } from '../access/roles.ts';
import { DAY } from '../time.ts';
import { addCategory } from './categories.ts';
import { importPolicies } from './import-policies.ts';

const PUBLISH = { publish: { reason: 'Approved by the board' } };
const bring = (world, files, options, context = world.operator) =>
  importPolicies(
    context,
    Object.entries(files).map(([name, content]) => file(name, content)),
    options,
  );
const outline = ({ policies }) =>
  policies.map(({ key, title, version, outcome }) => `${key} "${title}" ${version} ${outcome}`);

describe('reading policy files', () => {
  test('takes keys and titles from wherever they are', async () => {
    const report = await bring(await district(), {
      'a.md': '---\nkey: k\nid: no\ntitle: From title\n---\nText',
      'b.md': 'slug: from-slug\nname: From name\n---\nNo opening fence',
      'Code of Conduct.md': '# From *heading*\n\nText',
      'travel/index.md': 'Only text',
      'c.md': '\ufeff---\r\nversion: 1.10\r\n---\r\n---\r\n\r\nAfter a rule',
    });
    expect(outline(report)).toEqual([
      'k "From title" 0.1 drafted',
      'from-slug "From name" 0.1 drafted',
      'Code-of-Conduct "From heading" 0.1 drafted',
      'travel "travel" 0.1 drafted',
      'c "c" 1.10 drafted',
    ]);
  });

  test('hashes title, text, files and clauses in the documented form, however the file was saved', async () => {
    const world = await district();
    const text = '---\ntitle: T\nclauses: [I will]\n---\n\nLine one\nLine two\n';
    await bring(world, { 'a.md': text }, PUBLISH);
    const documented = createHash('sha256')
      .update('{"clauses":["I will"],"files":[],"text":"Line one\\nLine two","title":"T"}')
      .digest('hex');
    expect(await world.export('policies')).toMatchObject([{ contentHash: documented }]);
    expect(
      outline(
        await bring(
          world,
          { 'a.md': `\ufeff${text.replaceAll('\n', ' \r\n').replace('Line ', 'Line\u00a0')}\r\n` },
          PUBLISH,
        ),
      ),
    ).toEqual(['a "T" 1.0 unchanged']);
  });

  test('names every fault by file and line, and applies nothing', async () => {
    const world = await district();
    const files = {
      'fine.md': 'Text',
      'a.md':
        '---\ntitle: A\nkind: treaty\napplies_to: [staff, pets]\ndue_days: soon\neffective_date: 01/02/2027\n---\nText',
      'b.md': '---\ntitle: Rules: the sequel\n---\nText',
      'c.md': '---\ntitle: C\ncategory: Whimsy\n---\nText',
      'd.md': '---\norganization: trust\nschool: north\n---\nText',
      'e.md': '---\nkey: same\n---\nText',
      'f.md': '---\nkey: SAME\n---\nText',
      'g.md': '---\ntitle: Never closed\n\nText',
      'h.md': '',
      'i.md': '---\ntargeting:\ngroup: [Drivers]\n---\nText',
    };
    expect(await faultsOf(bring(world, files, PUBLISH))).toEqual(
      [
        'a.md:3: kind is "treaty"',
        'a.md:4: applies_to is "pets"',
        'a.md:5: due_days is "soon"',
        'a.md:6: effective_date is "01/02/2027"',
        'b.md:2: The front matter is not valid YAML',
        'c.md:3: "Whimsy" is no category',
        'd.md:3: The school "north" does not belong to "trust"',
        'f.md:2: e.md also has the key',
        'g.md:1: The front matter that opens here never closes',
        'h.md:1: The file is empty',
        'i.md:2: targeting is empty',
      ].map((fault) => expect.stringContaining(fault)),
    );
    expect(await world.rows('policies')).toEqual([]);
    expect(await world.rows('outbox')).toEqual([]);
  });

  test('warns of a misspelt field and of an image left behind', async () => {
    const { warnings } = await bring(await district(), {
      'a.md': '---\nweight: 3\naplies_to: guardian\n---\n\n![Map](map.png)',
    });
    expect(warnings.map(({ line, message }) => `${line}: ${message}`).sort()).toEqual([
      '3: "aplies_to" has no effect. Did you mean applies_to?',
      expect.stringContaining('6: The image "map.png"'),
    ]);
  });

  test('tells apart two files of one name by their folders, and remembers that', async () => {
    const world = await district();
    const report = await bring(world, { 'hr/leave.md': 'One', 'it/leave.md': 'Two' });
    expect(report.policies.map(({ key }) => key)).toEqual(['hr-leave', 'it-leave']);
    expect(report.warnings).toHaveLength(2);
    expect((await bring(world, { 'it/leave.md': 'Two' })).policies).toMatchObject([
      { key: 'it-leave', outcome: 'unchanged' },
    ]);
  });

  test('options fill what a file leaves out, and a later import without them keeps it', async () => {
    const world = await district();
    await addCategory(world.operator, { name: 'Transport' });
    const files = { 'a.md': 'Text', 'b.md': policyText({ applies_to: 'staff', category: 'health and safety' }) };
    await bring(world, files, { ...PUBLISH, audiences: ['guardian'], category: 'transport' });
    await bring(world, files, PUBLISH);
    expect(await world.export('policies')).toMatchObject([
      { audiences: ['guardian'], category: 'Transport', version: '1.0' },
      { audiences: ['staff'], category: 'Health & Safety', version: '1.0' },
    ]);
  });
});

describe('versions', () => {
  test('drafts count 0.1, 0.2 and reach nobody; publishing makes 1.0', async () => {
    const world = await district();
    await bring(world, { 'a.md': 'One' });
    expect(outline(await bring(world, { 'a.md': 'Two' }))).toEqual(['a "a" 0.2 drafted']);
    expect(await world.ledger()).toEqual([]);
    expect(outline(await bring(world, { 'a.md': 'Two' }, PUBLISH))).toEqual(['a "a" 1.0 published']);
    expect(await world.rows('versions')).toHaveLength(2);
    expect((await world.export('audit')).find(({ action }) => action === 'version.published')).toMatchObject({
      actor: 'operator',
      reason: 'Approved by the board',
      before: { state: 'draft', label: '0.2' },
      after: { state: 'published', label: '1.0' },
    });
  });

  test.each([
    ['changed text is material', {}, {}, false, '2.0 material'],
    ['unless it is said to be editorial', {}, {}, true, '1.1 editorial'],
    ['or the label rose within its major number', { version: '2.9' }, { version: '2.10' }, false, '2.10 editorial'],
    ['a new major number is material', { version: '2.9' }, { version: '3.0' }, false, '3.0 material'],
    ['so is a label that fell', { version: '2.9' }, { version: '2.1' }, false, '2.1 material'],
    ['and one without numbers', { version: 'Spring' }, { version: 'Autumn' }, false, 'Autumn material'],
    ['counting goes on from an imported label', { version: '7.2' }, {}, false, '8.0 material'],
    ['an unchanged label needs --editorial', { version: '2.0' }, { version: '2.0' }, true, '2.0 editorial'],
    [
      'a new category changes nothing that was signed',
      { text: 'New' },
      { category: 'Finance' },
      false,
      '1.1 editorial',
    ],
  ])('%s', async (_, first, second, editorial, expected) => {
    const world = await district();
    await world.publish({ key: 'a', ...first });
    await world.sign('sam', 'a');
    const { version, change } = await world.publish({ key: 'a', text: 'New', ...second }, { editorial });
    expect(`${version} ${change}`).toBe(expected);
    expect(await world.obligation('sam', 'a')).toMatchObject({
      version,
      status: change === 'material' ? 'open' : 'acknowledged',
    });
  });

  test('refuses changed text under the same label, and an editorial change of kind', async () => {
    const world = await district();
    await world.publish({ key: 'a', version: '2.0' });
    expect(await faultsOf(world.publish({ key: 'a', version: '2.0', text: 'New' }))).toEqual([
      expect.stringMatching(/^a.md:3: .*still "2.0"/),
    ]);
    expect(await faultsOf(world.publish({ key: 'a', kind: 'consent' }, { editorial: true }))).toEqual([
      expect.stringContaining('cannot be editorial'),
    ]);
  });

  test('a scheduled version waits for its day, with its corrections', async () => {
    const world = await district();
    await world.publish({ key: 'a' });
    expect(await world.publish({ key: 'a', text: 'Nwe', effective_date: '2027-01-10' })).toMatchObject({
      outcome: 'scheduled',
    });
    expect(await faultsOf(world.publish({ key: 'a', text: 'Be kind!' }, { editorial: true }))).toEqual([
      expect.stringContaining('Version 2.0 is scheduled for 2027-01-10'),
    ]);
    await world.publish({ key: 'a', text: 'New', effective_date: '2027-01-10' }, { editorial: true });
    await world.wait(5 * DAY);
    expect(await world.obligation('sam', 'a')).toMatchObject({ version: '1.0' });
    await world.wait(DAY);
    expect(await world.obligation('sam', 'a')).toMatchObject({ version: '2.1', dueDate: '2027-01-24' });
  });

  test.each([
    ['brought forward', '2072-01-10', '2027-01-10'],
    ['put off', '2027-01-06', '2027-01-10'],
  ])('a scheduled version can be %s, and keeps its label', async (_, first, second) => {
    const world = await district();
    await world.publish({ key: 'a' });
    await world.publish({ key: 'a', text: 'New', effective_date: first });
    expect(await world.publish({ key: 'a', text: 'New', effective_date: second })).toMatchObject({
      outcome: 'scheduled',
      version: '2.0',
    });
    await world.wait(5 * DAY);
    expect((await world.sign('sam', 'a')).receipt).toMatchObject({ version: '1.0' });
    await world.wait(DAY);
    expect(await world.obligation('sam', 'a')).toMatchObject({ version: '2.0', status: 'open' });
  });

  test('an out-of-date file does not bring its label back, and a lower label is pointed out', async () => {
    const world = await district();
    await world.publish({ key: 'a', version: '1.0' });
    await world.publish({ key: 'a', version: '2.0', text: 'New' });
    expect(await faultsOf(world.publish({ key: 'a', version: '1.0' }))).toEqual([
      expect.stringContaining('"1.0" is an earlier version'),
    ]);
    expect((await bring(world, { 'a.md': policyText({ version: '1.5' }) }, PUBLISH)).warnings).toMatchObject([
      { message: expect.stringContaining('lower') },
    ]);
  });

  test.each([
    ['---\ndepartment: IT\n---\nText', 'indent it under targeting'],
    ['---\neffective: 2027-05-01\n---\nText', 'Did you mean effective_date?'],
    ['See [this](../other/).', 'not a full address'],
    ['---\nrequire_typed_name: true\n---\nText', 'Did you mean typed_name?'],
  ])('%j gets a warning', async (text, warning) => {
    expect((await bring(await district(), { 'a.md': text })).warnings).toMatchObject([
      { message: expect.stringContaining(warning) },
    ]);
  });

  test('a translation that is named another way gets a warning', async () => {
    const { warnings } = await bring(await district(), { 'trips_fr.md': '---\nlanguage: fr\n---\nTexte' });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('name it "trips.fr.md"') }]);
  });

  test('a draft import never changes who a published policy applies to', async () => {
    const world = await district();
    await world.publish({ key: 'a' });
    const widened = { 'a.md': policyText({ key: 'a', applies_to: ['staff', 'student'] }) };
    expect((await bring(world, widened)).warnings).toHaveLength(1);
    expect(await world.ledger()).toHaveLength(2);
    expect(await bring(world, widened, PUBLISH)).toMatchObject({
      policies: [{ outcome: 'updated', version: '1.0' }],
      obligations: { opened: 4 },
    });
  });

  test('the school can be set once', async () => {
    const world = await district();
    await world.publish({ key: 'a' });
    await world.publish({ key: 'a', school: 'north' });
    expect(await world.ledger()).toEqual(['sam a open']);
    expect(await faultsOf(world.publish({ key: 'a', school: 'river' }))).toEqual([
      expect.stringContaining('cannot change'),
    ]);
  });

  test('status keeps a draft, retires and reinstates', async () => {
    const world = await district();
    await world.publish({ key: 'draft', status: 'draft' });
    await world.publish({ key: 'old', status: 'retired' });
    expect((await world.export('policies')).map(({ status }) => status)).toEqual(['draft', 'retired']);
    expect(await world.export('obligations', { includeClosed: true })).toEqual([]);
    expect(await faultsOf(world.publish({ key: 'old', text: 'New' }))).toEqual([
      expect.stringContaining('is retired and takes no new text'),
    ]);
    expect(await world.publish({ key: 'old', status: 'active' })).toMatchObject({
      outcome: 'reinstated',
      version: '1.0',
    });
    expect(await world.ledger()).toEqual(['sam old open', 'tess old open']);
  });
});

test('only an administrator of the organization creates or publishes; an editor drafts', async () => {
  const world = await district();
  await world.publish({ key: 'a', organization: 'trust' });
  await grantRole(world.operator, { person: 'tess', role: 'org-admin', organization: 'trust' });
  await grantRole(world.operator, { person: 'sam', role: 'editor' });
  const [admin, editor, nobody] = await Promise.all(['tess', 'sam', 'gus'].map((person) => world.as(person)));
  const attempt = (context, front, options) =>
    bring(world, { 'a.md': policyText({ text: 'New', ...front }) }, options, context);

  for (const refused of [
    () => attempt(nobody, { organization: 'trust' }),
    () => attempt(editor, { organization: 'trust' }, PUBLISH),
    () => attempt(editor, { organization: 'trust', key: 'new' }),
    () => attempt(admin, { organization: 'district' }, PUBLISH),
  ]) {
    expect(await refusal(refused())).toMatchObject({ code: 'not_allowed' });
  }
  expect(outline(await attempt(editor, { organization: 'trust' }))).toEqual(['a "a" 2.0 drafted']);
  expect(outline(await attempt(admin, { organization: 'trust' }, PUBLISH))).toEqual(['a "a" 2.0 published']);
});
