import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { commenting, passageIn } from '../../test/support/comments.ts';
import { expectVerified } from '../../test/support/evidence.ts';
import { withKeepers } from '../../test/support/keepers.ts';
import { faultsIn, packOf, signedAgain } from '../../test/support/pack.ts';
import { columnsWith, erase } from '../../test/support/privacy.ts';
import { tamper } from '../../test/support/tamper.ts';
import { verifyLog } from '../evidence/verify/verify-log.ts';
import { exportPersonData } from '../privacy/export-person.ts';

/** A published policy on which Ed commented, Olga replied, and Sam asked for changes. */
async function discussed() {
  const world = await withKeepers();
  const policy = commenting(world, await world.submitted('Conduct', 'Be kind to all.'));
  const { threadId } = await policy.comment('ed', 'Too vague?', { passage: passageIn('Be kind to all.', 'kind') });
  await policy.step('olga', threadId, 'reply', 'Not to a beekeeper.');
  await policy.step('ed', threadId, 'reply', 'Thanks, @Olga.');
  await policy.decide('sam', 'changes_requested', 'Ask @Olga Owner.');
  await policy.step('olga', (await policy.workflow('ed')).changeRequests[0].id, 'resolve', 'A beekeeper agrees.');
  for (const approver of ['sam', 'tess']) await policy.decide(approver);
  await policy.publish('ada');
  return { world, policy, threadId };
}

test('comments cannot be changed unseen, in the database or in a pack', async () => {
  const { world, threadId } = await discussed();
  const { comments } = world.tables;
  await expect(
    world.installation.store.write((tx) => tx.delete(comments).where(eq(comments.id, threadId))),
  ).rejects.toThrow();

  const pack = await packOf(world.operator);
  expect(pack.rows('comments.csv').map(({ kind, authorName, text }) => `${kind} ${authorName} ${text}`.trim())).toEqual(
    [
      'opened Ed Editor Too vague?',
      'passage',
      'replied Olga Owner Not to a beekeeper.',
      'replied Ed Editor Thanks, @Olga.',
      'mentions',
      'resolved Olga Owner A beekeeper agrees.',
    ],
  );
  expect(await faultsIn(pack.zip)).toEqual([]);
  const forged = signedAgain(world, pack, { 'comments.csv': (csv) => csv.replace('Too vague?', 'Perfect.') });
  expect((await faultsIn(forged)).join()).toContain('was altered in its personal part');
  const { 'comments.csv': _, ...without } = pack.files;
  expect((await faultsIn(signedAgain(world, { ...pack, files: without }, {}))).join()).toContain('was left out');

  const narrow = await packOf(world.operator, { organization: 'district', redact: true });
  expect(narrow.rows('comments.csv')).toHaveLength(6);
  expect(String(narrow.files['comments.csv'])).not.toMatch(/Olga|vague/);

  for (const [change, statement] of [
    ['altered', "update comment_details set text = 'Perfect.' where text = 'Too vague?'"],
    ['altered', "update comments set kind = 'resolved' where kind = 'replied'"],
    ['removed', "delete from comment_details where text = 'Too vague?'"],
  ]) {
    const undo = await tamper(world, statement);
    expect((await verifyLog(world.operator)).breaches[0]).toMatchObject({ record: 'comment', change });
    await undo();
  }
});

test('a pack from before there were comments still verifies', async () => {
  const world = await withKeepers();
  const pack = await packOf(world.operator);
  const { 'comments.csv': _, ...files } = pack.files;
  expect(await faultsIn(signedAgain(world, { ...pack, files }, {}))).toEqual([]);
});

test('a person’s export has their comments, and erasure takes those and the ones that mention them', async () => {
  const { world, policy } = await discussed();
  const data = await exportPersonData(world.operator, { person: 'olga' });
  expect(data.comments.map(({ text }) => text)).toEqual(['Not to a beekeeper.', 'A beekeeper agrees.']);
  expect(data.mentionedIn).toHaveLength(2);

  await erase(world, 'olga');
  expect(await columnsWith(world, /olga|beekeeper/i)).toEqual([]);
  const [thread] = await policy.threads('ed', (await policy.address()).versionId);
  expect(thread.passage.quote).toBe('kind');
  expect(thread.comments.map(({ text, isErased }) => text ?? isErased)).toEqual(['Too vague?', true, true]);
  await expectVerified(world);
});
