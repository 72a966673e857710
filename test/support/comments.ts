import { continueThread } from '../../core/comments/continue-thread.ts';
import { listThreads } from '../../core/comments/list-threads.ts';
import { startThread } from '../../core/comments/start-thread.ts';
import { anchorAt } from '../../core/rich-text/anchors.ts';

export function passageIn(text, quote, start = 0) {
  const from = text.indexOf(quote, start);
  return { ...anchorAt(text, { from, to: from + quote.length }), language: 'en' };
}

/** Adds to `policyIn` what people do with its comments. */
export const commenting = (world, policy) => ({
  ...policy,
  comment: async (person, text, more) => startThread(await world.as(person), { policyId: policy.id, text, ...more }),
  step: async (person, threadId, action, text) =>
    continueThread(await world.as(person), { policyId: policy.id, threadId, action, text }),
  threads: async (person, versionId) =>
    (await listThreads(await world.as(person), { policyId: policy.id, versionId })).threads,
});
