import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import * as Y from 'yjs';
import { openStore } from '../../db/open-store.ts';
import { policyIn } from '../../test/support/lifecycle.ts';
import { markdownIn, openWindow, typeIn } from '../../test/support/live.ts';
import { POSTGRES_URL } from '../../test/support/postgres.ts';
import { district, file, policyText, refusal } from '../../test/support/world.ts';
import { grantRole, revokeRole } from '../access/roles.ts';
import { recordApprovalElsewhere } from '../approvals/record-approval-elsewhere.ts';
import { recallVersion } from '../approvals/submit-version.ts';
import { AckordError } from '../errors.ts';
import { changePolicy } from '../policies/change-policy.ts';
import { discardDraft } from '../policies/discard-draft.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { retirePolicy } from '../policies/retire-policy.ts';
import { readDraft } from '../policies/save-draft.ts';
import { MAX_UPDATE_BYTES } from './add-update.ts';
import { applyAll } from './check-update.ts';
import { checkpointDraft } from './checkpoint-draft.ts';
import { checkpointPaused, LONGEST_UNSAVED, PAUSE } from './checkpoint-paused.ts';
import { forgetStaleDrafts } from './forget-stale-drafts.ts';
import { revertDraft } from './revert-draft.ts';
import { shareCursor } from './share-cursor.ts';
import { FORM, fragmentOf } from './shared-form.ts';
import { watchDraft } from './watch-draft.ts';

const TEXT = 'Trips\n-----\n\n* Count   heads.\n* Take __water__.\n\nBring a coat.\n\nBe back by four.';

/** Sam and Tess may edit a policy, Gus may approve it, and it has the text above. */
async function office({ isPublished = false } = {}) {
  const world = await district();
  for (const person of ['sam', 'tess']) await grantRole(world.operator, { person, role: 'editor' });
  await world.people('id,name,email,audience,school\nlee,Lee Legal,lee@example.org,staff,north');
  await grantRole(world.operator, { person: 'lee', role: 'approver' });
  const bring = (text, options = {}) =>
    importPolicies(world.operator, [file('trips.md', policyText({ title: 'School trips', text }))], options);
  await bring(TEXT, isPublished ? { publish: { reason: 'Test' } } : {});
  const [{ id }] = await world.rows('policies');
  return {
    world,
    id,
    bring,
    policy: policyIn(world, id),
    open: async (person) => openWindow(await world.as(person), id),
    saved: async () => (await readDraft(world.operator, id)).original.markdown,
    versions: async () => (await world.rows('versions')).sort((a, b) => a.sequence - b.sequence),
  };
}

const titled = (make) => (form) => ({ original: { ...form.original, title: make(form.original.title) } });

test('editors on two nodes see each other’s edits, names and cursors, and both are its authors', async () => {
  const { world, id, policy, saved } = await office();
  const store = await openStore(world.location);
  onTestFinished(store.close);
  const there = { ...(await world.as('tess')), store };
  const [sam, tess] = await Promise.all([openWindow(await world.as('sam'), id), openWindow(there, id)]);
  expect(tess.last('opened').draftId).toBe(sam.last('opened').draftId);
  expect(sam.text().match(/Bring a coat/g)).toHaveLength(1);

  await Promise.all([sam.type('a coat', ' and a hat'), tess.type('Bring a', ' warm')]);
  await Promise.all([sam.change(titled((title) => `All ${title}`)), tess.change(titled((title) => `${title} abroad`))]);
  // On SQLite no signal passes between the two, so this is the poll's doing.
  for (const window of [sam, tess]) {
    await expect.poll(() => window.form().original.title).toBe('All School trips abroad');
    expect(window.text()).toContain('Bring a warm coat and a hat.');
  }
  const hearing = POSTGRES_URL ? sam : await openWindow({ ...sam.context, store }, id);
  await shareCursor(there, id, { window: 7, cursor: { anchor: {} }, name: 'The Head' });
  await expect.poll(() => hearing.last('cursor')).toMatchObject({ window: 7, name: 'Tess Teacher' });
  await tess.close();
  await expect.poll(() => hearing.last('gone')?.window).toBe(tess.doc.clientID);

  const both = await Promise.all([checkpointDraft(sam.context, id), checkpointDraft({ ...sam.context, store }, id)]);
  expect(both.map(({ isNew }) => isNew).sort()).toEqual([false, true]);
  expect(await saved()).toBe(TEXT.replace('a coat', 'a warm coat and a hat'));
  expect(await world.rows('liveUpdates')).toEqual([]);
  await grantRole(world.operator, { person: 'tess', role: 'approver' });
  expect((await policy.workflow(null)).steps[0].approvers.map(({ id }) => id)).toEqual(['lee']);
});

test.each([false, true])('opening and saving makes no version (published: %s)', async (isPublished) => {
  const { world, id, open, versions } = await office({ isPublished });
  const sam = await open('sam');
  expect(await checkpointDraft(sam.context, id)).toMatchObject({ isNew: false });
  await sam.change(titled((title) => `${title}!`));
  await sam.change(titled((title) => title.replace('!', ' ')));
  expect(await checkpointDraft(sam.context, id)).toMatchObject({ isNew: false });
  expect([(await versions()).length, await world.rows('liveUpdates')]).toEqual([1, []]);
});

test('an imported version merges with what is being typed, even in a paragraph that it removes', async () => {
  const { id, open, bring, saved } = await office();
  const sam = await open('sam');
  await sam.type('Count', ' all');
  await sam.type('by four.', ' Ring if late.');
  await bring('Welcome.\n\n## Trips\n\n* Count heads twice.\n* Take water.\n\nBring a coat.');
  const merged = 'Welcome.\n\n## Trips\n\n* Count all heads twice.\n* Take water.\n\nBring a coat.\n\nRing if late.';
  await expect.poll(() => sam.text().replaceAll('- ', '* ')).toBe(merged);
  await checkpointDraft(sam.context, id);
  expect((await saved()).replaceAll('- ', '* ')).toBe(merged);
});

test('an update that arrives during a checkpoint stays live, and a latecomer gets everything', async () => {
  const { world, id, open, saved } = await office();
  const [sam, tess] = [await open('sam'), await open('tess')];
  await sam.type('a coat', ' and a hat');
  const { store } = world.installation;
  const write = async (work) => {
    if (!tess.text().includes('sharp')) await tess.type('by four', ' sharp');
    return store.write(work);
  };
  await checkpointDraft({ ...sam.context, store: { ...store, write } }, id);
  expect([await saved(), (await world.rows('liveUpdates')).length]).toEqual([
    TEXT.replace('coat', 'coat and a hat'),
    1,
  ]);
  expect((await open('sam')).text()).toContain('Bring a coat and a hat.\n\nBe back by four sharp.');
});

test('nothing is submitted or published past unseen edits, and a frozen draft takes none', async () => {
  const { world, id, policy, open, bring, saved } = await office();
  const [sam, tess] = [await open('sam'), await open('tess')];
  const { revision: seen } = await sam.type('a coat', ' and a hat');
  await tess.type('by four', ' sharp');
  const said = 'Changes by Sam Staff and Tess Teacher in the editor are not in a version yet.';
  expect((await policy.workflow('sam')).blockers[0]).toContain(said);
  for (const step of [
    () => policy.submit('sam'),
    () => policy.publish(null, { bypassReason: 'Urgent.' }),
    () => bring('Something else.', { publish: { reason: 'Test' } }),
    async () => recordApprovalElsewhere(world.operator, { ...(await policy.address()), by: ['The board'] }),
  ]) {
    const { message, faults = [] } = await refusal(step());
    expect(faults[0]?.message ?? message).toContain(said);
  }
  expect((await refusal(checkpointDraft(sam.context, id, { seen }))).code).toBe('edited_meanwhile');

  await checkpointDraft(sam.context, id, { seen: seen + 1 });
  await policy.submit('sam');
  await expect.poll(() => tess.last('standing').standing.state).toBe('in_review');
  expect((await refusal(tess.type('sharp', ', please'))).code).toBe('draft_frozen');
  // One whose answer was lost is sent again, and is no change.
  await sam.post(Y.encodeStateAsUpdate(sam.doc));
  expect(await checkpointDraft(sam.context, id)).toMatchObject({ isNew: false });
  await recallVersion(sam.context, await policy.address());
  await tess.send();
  await checkpointDraft(sam.context, id);
  expect(await saved()).toContain('four sharp, please.');
});

test('a pause makes a version with no window open, and an invalid form waits and says why', async () => {
  const { world, id, policy, open, versions } = await office();
  const after = async (milliseconds) => {
    world.skip(milliseconds);
    await checkpointPaused(world.installation);
    return (await versions()).slice(1).map(({ authorId }) => authorId);
  };
  const [samId, tessId] = [await world.idOf('sam'), await world.idOf('tess')];
  const [sam, tess] = [await open('sam'), await open('tess')];
  await sam.type('a coat', ' and a hat');
  await tess.type('by four', ' sharp');
  await tess.close();
  expect(await after(PAUSE - 1)).toEqual([]);
  expect(await after(1)).toEqual([tessId]);

  await sam.type('hat', 's');
  world.skip(LONGEST_UNSAVED);
  await sam.type('hats', '!');
  expect(await after(0)).toEqual([tessId, samId]);

  await sam.change(titled(() => ''));
  expect(await after(PAUSE)).toHaveLength(2);
  await expect.poll(() => sam.last('standing').standing.fault).toBe('Give the policy a title.');
  expect((await policy.workflow('sam')).blockers[0]).toContain('Give the policy a title. Open the editor');
  await revertDraft(sam.context, id);
  await expect
    .poll(() => [sam.form().original.title, sam.last('standing').standing.fault])
    .toEqual(['School trips', null]);
  expect((await policy.workflow('sam')).blockers).toEqual([]);

  await sam.type('hats!', '!');
  await revokeRole(world.operator, { person: 'sam', role: 'editor' });
  expect(await after(PAUSE)).toEqual([tessId, samId, null]);
  expect((await world.rows('draftEdits')).filter(({ personId }) => personId === samId)).toHaveLength(3);
});

test('discarding keeps what was typed in the history, and puts the published text back', async () => {
  const { world, id, policy, open, versions } = await office({ isPublished: true });
  const sam = await open('sam');
  const published = sam.text();
  await sam.type('a coat', ' and a hat');
  await checkpointDraft(sam.context, id);
  await sam.type('by four', ' sharp');
  await discardDraft(sam.context, await policy.address());
  const last = (await versions()).at(-1);
  const text = (await world.rows('versionTexts')).find(({ versionId }) => versionId === last.id);
  expect([last.state, text.markdown]).toEqual(['discarded', expect.stringMatching(/a hat.*four sharp/s)]);
  await expect.poll(sam.text).toBe(published);
});

test('an erasure takes the text of a past draft from a live one, whose old windows are then refused', async () => {
  const { world, open, bring } = await office();
  const sam = await open('sam');
  await sam.close();
  await bring('Stay at school.');
  await world.installation.store.write(forgetStaleDrafts);
  expect(await world.rows('liveStates')).toEqual([]);
  expect((await open('tess')).text()).toBe('Stay at school.');
  expect((await refusal(sam.type('a coat', '!'))).code).toBe('draft_restarted');
});

test('a stream ends, and updates are refused, when the permission goes', async () => {
  const { world, id, open } = await office();
  await world.people('id,name,audience,school\nkim,Kim,staff,north\nlou,Lou,staff,north');
  for (const person of ['kim', 'lou']) await grantRole(world.operator, { person, role: 'editor' });
  await grantRole(world.operator, { person: 'lee', role: 'system-admin' });
  let session = (await world.as('lee')).actor;
  const signedOut = await openWindow(await world.as('lee'), id, async () => session);
  const [sam, kim, lou, lee] = await Promise.all(['sam', 'kim', 'lou', 'lee'].map(open));
  const { store } = world.installation;
  async function ends(window, code) {
    // Only to save waiting for the next look.
    await store.signal(`live draft ${id}`);
    await window.ended;
    expect(window.heard.at(-1)).toMatchObject({ type: 'refused', code });
    if (window !== signedOut) expect((await refusal(window.type('a coat', '!'))).code).toBe(code);
  }
  session = { kind: 'anonymous' };
  await ends(signedOut, 'sign_in_needed');
  await revokeRole(world.operator, { person: 'sam', role: 'editor' });
  await ends(sam, 'not_allowed');
  await world.people('id,name,audience,school,status\nkim,Kim,staff,north,inactive');
  await ends(kim, 'not_allowed');
  await changePolicy(world.operator, { policyId: id, settings: { classification: 'confidential' } });
  await ends(lou, 'unknown_policy');
  await retirePolicy(world.operator, { policyId: id, reason: 'Done.' });
  await ends(lee, 'policy_retired');
  expect((await refusal(open('sam'))).code).toBe('not_allowed');
});

test('what no editor could show is refused, and leaves the document as it was', async () => {
  const { world, id, open, saved } = await office();
  const sam = await open('sam');
  function updateThat(act) {
    const doc = new Y.Doc();
    doc.clientID = 1;
    Y.applyUpdate(doc, Y.encodeStateAsUpdate(sam.doc));
    const before = Y.encodeStateVector(doc);
    act(doc, fragmentOf(doc));
    return Y.encodeStateAsUpdate(doc, before);
  }
  const nest = (depth) => {
    const quote = new Y.XmlElement('blockquote');
    if (depth > 0) quote.insert(0, [nest(depth - 1)]);
    return quote;
  };
  for (const act of [
    (_, text) => text.push([new Y.XmlElement('script')]),
    (_, text) => text.push([new Y.XmlText('loose')]),
    (_, text) => text.push([nest(200)]),
    (_, text) => text.get(0).setAttribute('colspan', 1e9),
    (_, text) => text.get(0).get(0).format(0, 2, { blink: {} }),
    (_, text) => text.get(0).get(0).insertEmbed(0, {}),
    (doc) => doc.getMap(FORM).delete('translations'),
    (doc) => doc.getMap(FORM).get('original').set('title', 7),
    (doc) => doc.getMap('other').set('a', 1),
  ])
    expect((await refusal(sam.post(updateThat(act)))).code, String(act)).toBe('garbled_update');
  expect((await refusal(sam.post(new Uint8Array(MAX_UPDATE_BYTES + 1)))).code).toBe('update_too_large');
  const ahead = new Y.Doc();
  ahead.getMap(FORM).set('reason', 'a');
  const skipped = Y.encodeStateVector(ahead);
  ahead.getMap(FORM).set('reason', 'b');
  expect((await refusal(sam.post(Y.encodeStateAsUpdate(ahead, skipped)))).code).toBe('out_of_step');
  expect(await world.rows('liveUpdates')).toEqual([]);

  // Damage may leave another sound update, such as one with other letters.
  const sound = updateThat((doc) => typeIn(doc, 'a coat', ' and a hat'));
  const damaged = fc.tuple(fc.nat(sound.length - 1), fc.nat(255), fc.nat(3)).map(([at, byte, cut]) => {
    const bytes = Uint8Array.from(sound);
    bytes[at] = byte;
    return bytes.subarray(0, bytes.length - cut);
  });
  await fc.assert(
    fc.asyncProperty(fc.oneof(damaged, fc.uint8Array({ maxLength: 40 })), async (bytes) => {
      await sam.post(bytes).catch((error) => expect(error).toBeInstanceOf(AckordError));
    }),
    { seed: 9, numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 60) },
  );
  await (await open('tess')).type('by four', ' sharp');
  await checkpointDraft(sam.context, id);
  expect(await saved()).toContain('by four sharp');
});

test('a short stream, as a buffering proxy gets, is taken up where it ended, and none outlasts the server', async () => {
  const { world, id, open } = await office();
  const [sam, stopping] = [await open('sam'), new AbortController()];
  const tess = { ...(await world.as('tess')), stopping: stopping.signal };
  async function listen(more) {
    const watch = { policyId: id, window: 1, signal: new AbortController().signal, identify: async () => tess.actor };
    const heard = [];
    for await (const event of await watchDraft(tess, { ...watch, ...more })) heard.push(event);
    return heard;
  }
  const [{ draftId }, { revision, updates: first }, ...rest] = await listen({ seconds: 0 });
  expect(rest.at(-1)).toEqual({ type: 'over' });
  await sam.type('a coat', ' and a hat');
  await checkpointDraft(sam.context, id);
  await sam.type('by four', ' sharp');
  const doc = applyAll([Buffer.from(first[0], 'base64')]);
  const [, { updates }] = await listen({ seconds: 0, vector: Y.encodeStateVector(doc), resume: { draftId, revision } });
  const missed = updates.map((update) => Buffer.from(update, 'base64'));
  expect(markdownIn(applyAll(missed, doc))).toBe(sam.text());
  expect(Buffer.concat(missed).includes('Be back')).toBe(false);

  // A window that reconnects stays in sight, though its earlier stream is the later to end.
  const earlier = new AbortController();
  const [ending, lasting] = [
    listen({ seconds: 600, window: 2, signal: earlier.signal }),
    listen({ seconds: 600, window: 2 }),
  ];
  const seenOfIt = () => sam.heard.filter(({ window }) => window === 2).map(({ type }) => type);
  await expect.poll(() => seenOfIt().length).toBeGreaterThan(0);
  earlier.abort();
  await ending;
  await expect.poll(() => seenOfIt().join(), { timeout: 8000 }).toMatch(/gone.*here$/);
  stopping.abort();
  expect((await lasting).at(-1).type).not.toBe('over');
});
