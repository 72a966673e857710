import { followVersions } from '../../../core/live-drafts/follow-versions.ts';
import { EDITORS } from '../scene.ts';

const LIVE = '/policies/{id}/live';
/** A Yjs update that holds nothing. */
const update = 'AAA=';

export default {
  [`POST ${LIVE}/events`]: { allowed: EDITORS, call: () => ({ body: { window: 1, seconds: 0 } }) },
  [`POST ${LIVE}/updates`]: {
    allowed: EDITORS,
    call: async ({ world, policy }) => ({
      body: { draftId: (await followVersions(world.installation, policy.id)).draft.id, update },
    }),
  },
  [`DELETE ${LIVE}/updates`]: { allowed: EDITORS },
  [`POST ${LIVE}/cursor`]: { allowed: EDITORS, call: () => ({ body: { window: 1, cursor: null } }) },
  [`POST ${LIVE}/checkpoints`]: { allowed: EDITORS, call: () => ({ body: {} }) },
};
