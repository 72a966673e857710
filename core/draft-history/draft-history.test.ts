import { describe, expect, test } from 'vitest';
import { writingRoom } from '../../test/support/draft-history.ts';
import { openWindow } from '../../test/support/live.ts';
import { erase } from '../../test/support/privacy.ts';
import { refusal } from '../../test/support/world.ts';
import { loadRequests } from '../approvals/list-awaiting.ts';
import { recallVersion } from '../approvals/submit-version.ts';
import { saveDocumentType } from '../document-types/save-document-type.ts';
import { mergePeople } from '../people/merge-people.ts';
import { discardDraft } from '../policies/discard-draft.ts';
import { uploadFile } from '../policies/policy-files.ts';
import { readPolicyHistory } from '../policies/policy-history.ts';
import { retirePolicy } from '../policies/retire-policy.ts';
import { readDraft } from '../policies/save-draft.ts';
import { exportPersonData } from '../privacy/export-person.ts';
import { HOUR } from '../time.ts';
import { comparePoints } from './compare-points.ts';
import { fingerprintOf } from './fingerprint.ts';
import { listPoints } from './list-points.ts';
import { recordEdits } from './record-edits.ts';
import { restorePoint } from './restore-point.ts';

const TEXT = '## Scope\n\nAll staff must read this.\n\n## Rules\n\nBe kind to every visitor.\n\nLock the door.';
const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);
const spanish = (markdown) => ({
  ...{ language: 'es', title: 'Conducta', description: '', markdown, clauses: [], quiz: [], files: [] },
  ...{ changeSummary: '', isConfirmed: true },
});

async function room() {
  const { world, policy } = await writingRoom();
  const policyId = policy.id;
  const points = async (more) => (await listPoints(world.operator, { policyId, ...more })).items;
  const idOf = async (name) => {
    const [{ id }] = await points();
    const all = await comparePoints(world.operator, { policyId, fromId: id, toId: id });
    return all.points.find((point) => point.name === name).id;
  };
  const marked = (stretches) =>
    stretches.map(({ text, change }) => (change ? `${change === 'added' ? '+' : '-'}[${text}]` : text)).join('');
  return {
    world,
    policy,
    points,
    idOf,
    write: (person, markdown, more) => policy.write(person, markdown, { changeSummary: '', ...more }),
    restore: async (person, name) => restorePoint(await world.as(person), { policyId, versionId: await idOf(name) }),
    form: () => readDraft(world.operator, policyId),
    approvers: async () => (await policy.workflow(null)).steps[0].approvers.map(({ id }) => id),
    async publish() {
      await policy.submit('Ann');
      await policy.decide('Di');
      await policy.publish(null);
    },
    /** As lines such as "Scope: -[All]+[New] staff (Ann)". */
    async compare(from, to) {
      const request = { policyId, fromId: await idOf(from), toId: await idOf(to) };
      const { texts, fields } = await comparePoints(await world.as('Eve'), request);
      return [
        ...texts.flatMap(({ differences, reformatted }) => [
          ...differences.map(({ heading, stretches, authors }) => `${heading}: ${marked(stretches)} (${authors})`),
          ...reformatted.map(({ heading, authors }) => `${heading}: formatting (${authors})`),
        ]),
        ...fields.map(({ label, stretches, authors }) => `${label}: ${marked(stretches)} (${authors})`),
      ];
    },
  };
}

describe('the history', () => {
  test('goes back to the creation, by sitting, and tells an amendment’s drafts apart', async () => {
    const { world, policy, write, points, publish } = await room();
    await write('Ann', TEXT);
    await write('Ann', `${TEXT} Twice.`);
    await write('Cy', TEXT.replace('All', 'New'), { translations: [spanish('## Reglas\n\nSé amable.')] });
    await publish();
    await write('Ann', 'Given up.');
    await discardDraft(world.operator, await policy.address());
    await write('Ann', TEXT);
    world.skip(HOUR);
    await write('Ann', TEXT, { original: { title: 'Manners' } });

    const told = ({ name, status, authors, saves, sections, fields }) =>
      [name, status, authors, saves, [...sections, ...fields].map((each) => each.label ?? each.heading)].join(' | ');
    const all = await points();
    expect(all.map(told)).toEqual([
      '2.0, draft 3 | draft | Ann | 1 | Title',
      '2.0, draft 2 | replaced | Ann | 1 | Scope,Size of the change,Reason',
      '2.0, draft 1 | discarded | Ann | 1 | Scope,Rules,,Size of the change,Reason',
      '1.0 | published | Cy | 1 | Scope,Rules,Reglas,Title',
      '0.3 | replaced | Ann | 2 | Scope,Rules',
      '0.1 | replaced | The server’s operator | 1 | ',
    ]);
    expect((await points({ sittingId: all[4].id })).map(told)).toEqual([
      '0.3 | replaced | Ann | 1 | Rules',
      '0.2 | replaced | Ann | 1 | Scope,Rules',
    ]);

    const first = await listPoints(world.operator, { policyId: policy.id, limit: 4 });
    await write('Cy', 'Saved between two pages.');
    expect([...first.items, ...(await points({ cursor: first.next }))]).toEqual(all);
  });

  test('compares any two points either way, naming everyone who changed each passage', async () => {
    const { write, compare } = await room();
    await write('Ann', TEXT);
    const second = TEXT.replace('All staff', 'New staff').replace('\n\nLock the door.', '');
    await write('Bo', second, { original: { title: 'Manners' } });
    const third = second.replace('must', 'should');
    await write('Cy', third, { original: { clauses: ['I agree.'] } });
    await write('Ann', third.replace('should', '**should**'));

    expect(await compare('0.2', '0.4')).toEqual([
      'Scope: -[All]+[New] staff -[must]+[should] read this. (Bo,Cy)',
      'Rules: -[Lock the door.] (Bo)',
      'Title: -[Conduct]+[Manners] (Bo)',
      'Clauses to tick: +[I agree.] (Cy)',
    ]);
    expect((await compare('0.3', '0.2')).slice(0, 2)).toEqual([
      'Scope: -[New]+[All] staff must read this. (Bo)',
      'Rules: +[Lock the door.] (Bo)',
    ]);
    expect((await compare('0.1', '0.4')).slice(0, 3)).toEqual([
      'Scope: +[Scope] (Ann)',
      'Scope: +[New staff should read this.] (Ann,Bo,Cy)',
      'Rules: +[Rules\nBe kind to every visitor.] (Ann)',
    ]);
    expect(await compare('0.4', '0.5')).toEqual(['Scope: formatting (Ann)']);
    expect(await compare('0.4', '0.4')).toEqual([]);

    await write('Cy', third.replace('Be kind to every visitor.', 'Guests have to sign in at reception.'));
    expect(await compare('0.4', '0.6')).toEqual([
      'Rules: -[Be kind to every visitor.]\n+[Guests have to sign in at reception.] (Cy)',
    ]);
  });

  test('shows a translation’s changes and a field by its label, and never the quiz’s answers', async () => {
    const { write, compare } = await room();
    const quiz = [{ text: 'Why?', options: ['So', 'Because'] }];
    const form = (markdown, answer) => ({
      original: { quiz },
      quizAnswers: [answer],
      translations: [{ ...spanish(markdown), quiz }],
    });
    await write('Ann', 'Version {{version}}.', form('Hola amigos.', 0));
    await write('Cy', 'Version {{version}} of {{protocol_code}}.', form('Hola familias.', 1));
    expect(await compare('0.2', '0.3')).toEqual([
      'null: Version -[[Version].]+[[Version] of [Protocol code].] (Cy)',
      'null: Hola -[amigos.]+[familias.] (Cy)',
      'The quiz’s answers:  (Cy)',
    ]);
  });
});

test('everyone who typed in a version is its author, through a merge and an erasure', async () => {
  const { world, policy, write, points, compare, approvers } = await room();
  await write('Ann', TEXT);
  expect(await approvers()).toEqual(['Bo', 'Di']);
  const { versionId } = await write('Ann', TEXT.replace('All', 'New').replace('\n\nLock the door.', ''));
  const [bo, cy] = [await world.idOf('Bo'), await world.idOf('Cy')];
  await world.operator.store.write((tx) =>
    recordEdits(tx, world.operator, versionId, [
      {
        personId: bo,
        passages: ['All staff must read this.', 'New staff must read this.'].map(fingerprintOf),
        fields: [],
      },
      { personId: cy, passages: [fingerprintOf('Lock the door.')], fields: [] },
    ]),
  );

  expect(await compare('0.2', '0.3')).toEqual([
    'Scope: -[All]+[New] staff must read this. (Bo)',
    'Rules: -[Lock the door.] (Cy)',
  ]);
  expect(await approvers()).toEqual(['Di']);
  const details = (await world.rows('auditDetails')).map((row) => row.details.after);
  expect(details).toContainEqual({ authorIds: [bo, cy] });
  const events = await readPolicyHistory(world.operator, { policyId: policy.id });
  expect(events.items[0].summary).toBe('saved draft 0.2');

  await mergePeople(world.operator, { person: 'Di', duplicate: 'Cy', reason: 'One person.' });
  expect((await points())[0].authors).toEqual(['Bo', 'Di']);
  expect(await approvers()).toEqual([]);
  expect((await exportPersonData(world.operator, { person: 'Di' })).drafts).toMatchObject([{ version: '0.3' }]);

  await erase(world, 'Bo');
  expect((await points())[0].authors).toEqual(['Di', expect.stringMatching(/erased/i)]);
});

describe('restoring', () => {
  test('first keeps what is being typed, as its writers’ work, and reaches their editors', async () => {
    const { world, policy, write, restore, compare } = await room();
    const text = `${TEXT}\n\n## Ratios\n\n| Age | Adults |\n|---|---|\n| Young | Two |\n| Old | One |\n\n1. Count {{version}}`;
    await write('Ann', text, { translations: [spanish('Hola.')] });
    const [bo, cy] = [
      await openWindow(await world.as('Bo'), policy.id),
      await openWindow(await world.as('Cy'), policy.id),
    ];
    await bo.type('All', ' new');
    await cy.type('Two', ' at least');
    await bo.type('One', ' only');
    await cy.type('Count', ' heads in');
    await cy.type('Hola', ' todos', 'es');
    await cy.change(({ translations }) => ({ translations: [{ ...translations[0], title: 'Modales' }] }));
    await bo.change(({ original }) => ({ original: { ...original, title: '' } }));
    expect((await refusal(restore('Ann', '0.2'))).message).toContain('cannot be saved. Give the policy a title.');
    await bo.change(({ original }) => ({ original: { ...original, title: 'Manners' } }));

    expect(await restore('Ann', '0.2')).toMatchObject({ name: '0.4' });
    expect(await compare('0.2', '0.3')).toEqual([
      'Scope: All +[new ]staff must read this. (Bo)',
      'Ratios: • Age: Young · Adults: Two+[ at least] (Cy)',
      'Ratios: • Age: Old · Adults: One+[ only] (Bo)',
      'Ratios: 1. Count +[heads in ][Version] (Cy)',
      'null: -[Hola.]+[Hola todos.] (Cy)',
      'Title: -[Conduct]+[Manners] (Bo)',
      'Title: -[Conducta]+[Modales] (Cy)',
    ]);
    await expect.poll(() => [cy.form().original.title, cy.text('es')]).toEqual(['Conduct', 'Hola.']);
    expect(cy.text()).toContain('All staff must');
  });

  test('brings back the empty first draft, and a text with its files, translation and fields', async () => {
    const { world, policy, write, restore, form, points, compare } = await room();
    await saveDocumentType(world.operator, { name: 'Policy', fields: [{ label: 'Contact', type: 'person' }] });
    const upload = async (name, bytes, use) => {
      const { hash } = await uploadFile(world.operator, { policyId: policy.id, name, bytes });
      return { name, hash, use };
    };
    const files = [await upload('map.png', PNG, 'image'), await upload('a.pdf', Buffer.from('%PDF-1.7'), 'attachment')];
    await write('Ann', '![Map](map.png) {{version}}', {
      original: { files },
      translations: [spanish('Hola.')],
      fields: { contact: 'Eve' },
      effectiveDate: '2027-09-01',
    });
    const { basedOn, ...written } = await form();

    expect(await restore('Cy', '0.1')).toMatchObject({ name: '0.3' });
    expect(await form()).toMatchObject({ original: { markdown: '', files: [] }, translations: [] });
    expect(await compare('0.2', '0.3')).toEqual(
      expect.arrayContaining(['Contact: -[Eve] (Cy)', 'Attachments: -[a.pdf] (Cy)']),
    );
    await restore('Cy', '0.2');
    expect(await form()).toMatchObject(written);
    expect((await points()).map(({ name, restores }) => `${name} ${restores}`)).toEqual([
      '0.4 0.2',
      '0.3 0.1',
      '0.2 null',
      '0.1 null',
    ]);
    const [event] = (await readPolicyHistory(world.operator, { policyId: policy.id })).items;
    expect(event).toMatchObject({ actor: 'Cy', summary: 'restored 0.2 as 0.4' });
  });

  test('a published version makes an amendment, which keeps its translation when published', async () => {
    const { world, write, restore, publish, form } = await room();
    await write('Ann', '{{protocol_code}} {{version}}', { translations: [spanish('Uno.')] });
    await publish();
    expect((await refusal(restore('Ann', '1.0'))).code).toBe('nothing_changed');
    await write('Ann', 'Two.', { changeSummary: 'New.', translations: [spanish('Dos.')] });
    await publish();

    expect(await restore('Ann', '1.0')).toMatchObject({ name: '3.0, draft 1' });
    const { original } = await form();
    expect(original.markdown).toBe('{{protocol_code}} {{version}}');
    await write('Ann', original.markdown, { changeSummary: 'As before.' });
    await publish();
    const { id } = (await world.rows('versions')).find(({ label }) => label === '3.0');
    expect(await world.rows('versionTexts')).toContainEqual(
      expect.objectContaining({ versionId: id, markdown: 'Uno.' }),
    );
  });

  test('a discarded or rejected draft still bars those who wrote it', async () => {
    const { world, policy, write, restore, publish, approvers, form } = await room();
    await write('Ann', 'One.');
    await publish();
    await write('Bo', 'Bo’s idea.', { changeSummary: 'New.' });
    await policy.submit('Ann');
    await policy.decide('Di', 'rejected', 'No.');
    await write('Ann', 'Something else.');
    await discardDraft(world.operator, await policy.address());
    await write('Ann', 'A fresh start.');
    expect(await approvers()).toEqual(['Bo', 'Di']);

    await restore('Ann', '2.0, draft 2');
    expect(await approvers()).toEqual(['Di']);
    await restore('Ann', '2.0, draft 1');
    expect((await form()).original).toMatchObject({ markdown: 'Bo’s idea.', changeSummary: 'New.' });
  });

  test('is refused to a reader, in review, once approved and when retired', async () => {
    const { world, policy, write, restore } = await room();
    const why = async (person) => (await refusal(restore(person, '0.1'))).message;
    await write('Ann', 'One.');
    expect((await refusal(restore('Eve', '0.1'))).code).toBe('not_allowed');
    await policy.submit('Ann');
    expect(await why('Ann')).toContain('is in review');
    await policy.decide('Di');
    expect(await why('Ann')).toContain('is approved');
    await recallVersion(world.operator, await policy.address());
    await retirePolicy(world.operator, { policyId: policy.id, reason: 'Old.' });
    expect(await why('Ann')).toContain('Reinstate it first');
    expect(await world.rows('versions')).toHaveLength(2);
  });
});

test('a request for approval names everyone who wrote since the last publication', async () => {
  const { world, policy, write } = await room();
  await write('Bo', 'One.');
  await policy.submit('Bo');
  await policy.decide('Di');
  await policy.publish(null);
  await write('Cy', 'One. Two.');
  await policy.write('Ann', 'One. Two. Three.');
  await policy.submit('Ann');
  const requests = await loadRequests(world.installation.store.read, undefined);
  expect(requests.map(({ author }) => author)).toEqual(['Bo', 'Ann and Cy']);
});
