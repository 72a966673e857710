import { startThread } from '../../../core/comments/start-thread.ts';
import { EDITORS, VIEWERS } from '../scene.ts';

const COMMENTERS = [...EDITORS, 'named-approver'];

export default {
  'GET /policies/{id}/threads': { allowed: VIEWERS },
  'POST /policies/{id}/threads': { allowed: COMMENTERS, call: () => ({ body: { text: 'Inside, or outside too?' } }) },
  'POST /policies/{id}/threads/{threadId}/comments': {
    allowed: COMMENTERS,
    call: async ({ world, policy }) => ({
      params: await startThread(world.operator, { policyId: policy.id, text: 'Why?' }),
      body: { text: 'Because.' },
    }),
  },
  'GET /policies/{id}/mentionable': { allowed: COMMENTERS, isPlain: true },
};
