import { describe, expect, test } from 'vitest';
import { commenting, passageIn } from '../../test/support/comments.ts';
import { expectVerified } from '../../test/support/evidence.ts';
import { byMail, withKeepers } from '../../test/support/keepers.ts';
import { newPolicy } from '../../test/support/lifecycle.ts';
import { refusal } from '../../test/support/world.ts';
import { grantRole, revokeRole } from '../access/roles.ts';
import { decideVersion } from '../approvals/decide-version.ts';
import { discardDraft } from '../policies/discard-draft.ts';
import { findMentionable } from './mentions.ts';

const TEXT = '## Claims\n\nClaim **within 30 days** of travel.\n\nAppeal within 30 days of a refusal.';
const PLAIN = 'Claims\nClaim within 30 days of travel.\nAppeal within 30 days of a refusal.';
const APPEAL = passageIn(PLAIN, 'within 30 days', PLAIN.indexOf('Appeal'));
const codeOf = async (promise) => (await refusal(promise)).code;

async function drafted(world) {
  const policy = await newPolicy(world, { title: 'Travel', owner: 'olga' });
  await policy.write('ed', TEXT);
  return commenting(world, policy);
}

test('a thread follows its passage from draft to draft, blocks nothing, and stays with the published version', async () => {
  const world = await withKeepers();
  const policy = await drafted(world);
  const passage = async () => (await policy.threads('ed'))[0].passage;
  expect(await codeOf(policy.comment('olga', ' '))).toBe('text_needed');
  const { threadId } = await policy.comment('olga', 'Too short?', { passage: APPEAL });
  await policy.comment('ed', 'Is this in French too?', { passage: { ...APPEAL, language: 'fr' } });

  await policy.write('ed', 'Appeal within 60 days of a refusal.\n\nClaim within 30 days of travel.');
  expect(await passage()).toMatchObject({
    quote: 'within 30 days',
    anchor: { quote: 'within 60 days' },
    isDeleted: false,
  });
  await policy.write('ed', 'Claim within 30 days of travel.');
  expect(await passage()).toMatchObject({ quote: 'within 30 days', isDeleted: true });
  await policy.write('ed', TEXT);
  expect(await passage()).toMatchObject({ anchor: { offset: APPEAL.offset }, isDeleted: false });

  await policy.step('ed', threadId, 'resolve');
  expect(await codeOf(policy.step('ed', threadId, 'resolve'))).toBe('already_resolved');
  await policy.step('olga', threadId, 'reopen', 'Still too short.');
  await policy.step('ed', threadId, 'reply', 'It is the law.');
  expect(await policy.workflow('ed')).toMatchObject({ openComments: 2, blockers: [], next: 'submit' });

  await policy.submit('ed');
  expect(await codeOf(policy.step('sam', threadId, 'resolve'))).toBe('not_allowed');
  for (const approver of ['sam', 'tess']) await policy.decide(approver);
  await policy.publish('olga');
  const { versionId } = await policy.address();
  expect(await codeOf(policy.step('ed', threadId, 'reply', 'Late.'))).toBe('no_draft');

  await policy.write('ed', 'Stay at home.');
  expect(await policy.threads('ed')).toEqual([]);
  expect(await codeOf(policy.step('ed', threadId, 'reply', 'Late.'))).toBe('unknown_thread');
  await policy.comment('ed', 'Too strict.');
  await discardDraft(world.operator, await policy.address());
  const [kept, ...others] = await policy.threads('ed', versionId);
  expect(others).toHaveLength(1);
  expect(kept).toMatchObject({ isOpen: true, actions: [], passage: { isDeleted: false } });
  expect(kept.comments.map(({ author, kind, text }) => `${author} ${kind}: ${text}`)).toEqual([
    'Olga Owner opened: Too short?',
    'Ed Editor resolved: null',
    'Olga Owner reopened: Still too short.',
    'Ed Editor replied: It is the law.',
  ]);
  await expectVerified(world);
});

test('a request for changes is a thread, which blocks whenever it is open', async () => {
  const world = await withKeepers();
  const policy = await drafted(world);
  await policy.submit('ed');
  const ask = async (passage, verdict = 'changes_requested') =>
    decideVersion(await world.as('sam'), { ...(await policy.address()), verdict, note: 'Longer.', passage });
  expect(await codeOf(ask(APPEAL, 'approved'))).toBe('passage_not_wanted');
  for (const passage of [APPEAL, APPEAL, passageIn(PLAIN, 'within 30 days')]) await ask(passage);
  const [appeal, claim, ...repeats] = await policy.threads('ed');
  expect(repeats).toEqual([]);
  expect(appeal).toMatchObject({ isRequest: true, passage: { quote: APPEAL.quote }, comments: [{ text: 'Longer.' }] });

  const blockers = async () => (await policy.workflow('ed')).changeRequests.map(({ id }) => id);
  await policy.step('ed', appeal.id, 'reply', 'How long?');
  expect(await codeOf(policy.step('ed', appeal.id, 'resolve'))).toBe('text_needed');
  expect(await blockers()).toEqual([appeal.id, claim.id]);
  await policy.step('ed', appeal.id, 'resolve', 'The law sets it.');
  await policy.step('sam', claim.id, 'resolve');
  expect(await blockers()).toEqual([]);
  expect(await codeOf(policy.step('ed', appeal.id, 'reopen'))).toBe('not_allowed');
  await policy.step('sam', appeal.id, 'reopen');
  expect(await blockers()).toEqual([appeal.id]);

  for (const approver of ['sam', 'tess']) await policy.decide(approver);
  expect(await policy.threads('sam')).toMatchObject([{ isOpen: false, actions: ['reply'] }, { isOpen: false }]);
  await expectVerified(world);
});

describe('mentions', () => {
  test('reach those who may still see the draft when the message leaves, and the writer hears of the rest', async () => {
    const { world, sent, told } = await byMail();
    await grantRole(world.operator, { person: 'tess', role: 'auditor' });
    const policy = await drafted(world);
    await sent();
    const offered = async (typed) =>
      (await findMentionable(await world.as('ed'), policy.id, typed)).map(({ id }) => id);
    expect(await offered('')).toEqual(['ada', 'olga', 'tess']);
    expect(await offered('own')).toEqual(['olga']);

    const text = '@Olga Owner, @tess and @Gus Guardian: is <b>this</b> right? Write to me@ada.example.';
    const { threadId, warnings } = await policy.comment('ed', text, { passage: APPEAL });
    expect(warnings).toEqual(['"@Gus Guardian" is nobody who may see this draft, so they were not told.']);
    await revokeRole(world.operator, { person: 'tess', role: 'auditor' });
    const { olga, ...others } = await sent();
    expect(Object.values(others).filter((mail) => mail.text.includes('comment'))).toEqual([]);
    expect(olga.text).toMatch(/Ed Editor mentioned you in a comment.\s+On “within 30 days”\s+@Olga Owner, @tess/);
    expect(olga.text).toContain(`/admin/policies/${policy.id}?thread=${threadId}`);
    expect(olga.html).not.toContain('<b>this');

    await policy.step('ada', threadId, 'reply', 'Yes.');
    expect(await told()).toEqual(['ed', 'olga']);
    await policy.step('ed', threadId, 'resolve');
    expect(await told()).toEqual([]);
  });

  test('tell namesakes apart, and say where there is no way to write', async () => {
    const world = await withKeepers({ hasSmtp: false });
    await world.people('id,name,email\nolga2,Olga Owner,olga2@example.org');
    await grantRole(world.operator, { person: 'olga2', role: 'editor' });
    const policy = await drafted(world);
    const warningsOf = async (...given) => (await policy.comment('ed', ...given)).warnings.join();
    expect(await warningsOf('@Olga Owner?')).toContain('could be several people');
    expect(await warningsOf('@Ada Lovelace?')).toContain('"@Ada Lovelace" is nobody');
    expect(await warningsOf('@Olga Owner?', { mentions: ['olga2'] })).toContain('no way to write to Olga Owner');
    const briefed = (await world.rows('briefs')).filter(({ topic }) => topic === 'mentioned');
    expect(briefed.map(({ personId }) => personId)).toEqual([await world.idOf('olga2')]);
  });
});
