import { describe, expect, test } from 'vitest';
import { resolveChangeRequest } from '../../core/approvals/decide-version.ts';
import { joinChat, PLATFORMS } from '../../test/support/chat.ts';
import { withKeepers } from '../../test/support/keepers.ts';
import { newPolicy } from '../../test/support/lifecycle.ts';

describe.each(PLATFORMS)('an approver in %s', (name) => {
  async function setUp() {
    const world = await withKeepers();
    return { world, chat: await joinChat(world, name) };
  }

  test('reads an amendment and its changes, and approves it', async () => {
    const { world, chat } = await setUp();
    const long = Array.from({ length: 60 }, (_, index) => `Rule ${index} stands.`).join('\n\n');
    const policy = await newPolicy(world, { title: 'Conduct <!channel>', audiences: ['applicant'] });
    await policy.write('ed', `Be kind.\n\n${long}`);
    await policy.publish(null, { bypassReason: 'Test' });
    await policy.write('ed', `Be generous.\n\n${long}`, { changeSummary: 'Asks for more.' });
    await policy.submit('ed');

    const request = await chat.next('sam');
    for (const fact of [
      'Conduct <!channel>',
      'Material change by Ed Editor',
      'Step 1 of 2: Legal',
      'Asks for more.',
      'The law.',
    ])
      expect(request.shown).toContain(fact);
    let page = await chat.press('sam', request, 'Read the text');
    expect(page.shown).toMatch(/Page 1 of 2[\s\S]*Be generous./);
    page = await chat.press('sam', page, 'Next page');
    expect(page.shown).toContain('Rule 59 stands.');
    page = await chat.press('sam', page, 'See the changes');
    expect(page.shown).toMatch(/kind[\s\S]*generous/);
    expect(page.shown).not.toContain('Rule 30');

    const outcome = 'You approved it. It has moved on to the step "Board".';
    expect((await chat.press('sam', page, 'Approve')).shown).toContain(outcome);
    expect(await world.rows('approvalDecisions')).toMatchObject([
      { verdict: 'approved', step: 0, channel: name, authentication: name },
    ]);
    await chat.press('tess', await chat.next('tess'), 'Approve');
    expect((await policy.workflow(null)).version.status).toBe('approved');
    await chat.deliver();
    expect(chat.to('sam').map(({ shown }) => shown)).toEqual([
      expect.stringContaining('You approved it. It is approved'),
    ]);
    // Ed is in neither platform.
    expect(chat.mail.to('ed@example.org').at(-1).text).toContain('It is approved, and ready to publish.');
  });

  test('must say why when asking for changes or rejecting', async () => {
    const { world, chat } = await setUp();
    const policy = await world.submitted();
    const form = await chat.press('sam', await chat.next('sam'), 'Request changes');
    const refused = await chat.submit('sam', form, { 'What should change?': ' ' });
    expect(refused.shown).toContain('Say what should change.');
    expect((await chat.submit('sam', form, { 'What should change?': 'One.\nTwo.' })).shown).toContain(
      'You asked for changes.',
    );
    const [{ id: requestId, note }] = (await policy.workflow(null)).changeRequests;
    expect(note).toBe('One.\nTwo.');

    await resolveChangeRequest(await world.as('ed'), { policyId: policy.id, requestId, note: 'It is the law.' });
    const again = await chat.next('sam');
    expect(again.shown).toMatch(/Ed Editor answered your request for changes.\s*It is the law./);
    await chat.submit('sam', await chat.press('sam', again, 'Reject'), { 'Why do you reject it?': 'Still wrong.' });
    expect((await policy.workflow(null)).version.status).toBe('rejected');
    await chat.deliver();
    expect(chat.to('sam').map(({ shown }) => shown.includes('You rejected it.'))).toEqual([true, true]);
  });

  test('mentions someone in a request for changes, who is told in chat', async () => {
    const { world, chat } = await setUp();
    const policy = await world.submitted();
    const form = await chat.press('sam', await chat.next('sam'), 'Request changes');
    const answer = await chat.submit('sam', form, { 'What should change?': 'Ask @Tess or @Gus. <!channel>' });
    expect(answer.shown).toContain('"@Gus" is nobody who may see this draft');
    expect((await chat.next('tess')).shown).toMatch(
      /Sam Staff mentioned you in a comment.\s*Ask @Tess or @Gus. <!channel>/,
    );
    expect(chat.to('gus')).toEqual([]);
    expect((await policy.workflow(null)).changeRequests).toHaveLength(1);
  });

  test('decides nothing with a stale button, and sees a voided request brought up to date', async () => {
    const { world, chat } = await setUp();
    await world.route([
      { name: 'First', people: ['sam'], needed: 'all' },
      { name: 'Second', people: ['sam'], needed: 'all' },
    ]);
    const policy = await world.submitted();
    const first = structuredClone(await chat.next('sam'));
    await policy.decide('sam');
    expect((await chat.press('sam', first, 'Approve')).shown).toMatch(
      /Nothing new was recorded[\s\S]*moved on to the step "Second"/,
    );
    expect((await policy.workflow(null)).version.status).toBe('in_review');

    const second = await chat.next('sam');
    expect(second.shown).toContain('Step 2 of 2');
    const stale = structuredClone(second);
    await policy.write('ed', 'Be nice.');
    await chat.deliver();
    expect(chat.to('sam').at(-1).shown).toContain('It has been edited since');
    expect(chat.to('sam').at(-1).shown).not.toContain('Request changes');
    expect((await chat.press('sam', structuredClone(stale), 'Reject')).shown).toContain('It has been edited since');

    const stranger = await chat.press('gus', stale, 'Approve');
    expect(stranger.shown).toContain('You are not asked');
    expect(stranger.shown).not.toContain('Conduct');
    expect(await world.rows('approvalDecisions')).toHaveLength(1);
  });

  test('gets one message for many, and can ask what waits', async () => {
    const { world, chat } = await setUp();
    const wordy = { changeSummary: 'é\n'.repeat(900), reason: '{{'.repeat(400) };
    for (const title of ['A', 'B', 'C', 'D', 'E']) {
      const policy = await newPolicy(world, { title: `Policy ${title}`, audiences: ['applicant'] });
      await policy.write('ed', 'Old.');
      await policy.publish(null, { bypassReason: 'Test' });
      await policy.write('ed', 'New.', wordy);
      await policy.submit('ed');
    }
    const message = await chat.next('sam');
    expect(chat.to('sam')).toHaveLength(1);
    const after = await chat.press('sam', message, 'Approve', 1);
    expect(after.shown).toMatch(
      /Please approve Policy A[\s\S]*Policy B\s*You approved it[\s\S]*Please approve Policy C/,
    );
    expect((await chat.press('sam', after, 'Show more')).shown).toContain('Please approve Policy E');

    const listed = await chat.say('sam', 'approvals');
    expect(listed.shown.match(/(?<=Please approve Policy )\w/g)).toEqual(['A', 'C', 'D', 'E']);
    expect((await chat.say('tess', 'What needs my approval?')).shown).toContain('Please approve Policy B');
    expect((await chat.say('gus', 'approvals')).shown).not.toContain('Policy');
  });
});
