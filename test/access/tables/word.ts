import { exportPolicyWord } from '../../../core/word-export/export-policy-word.ts';
import { EDITORS, VIEWERS } from '../scene.ts';

export default {
  'GET /policies/{id}/versions/{versionId}/word': { allowed: VIEWERS },
  'POST /policies/{id}/draft/file': {
    allowed: EDITORS,
    async call({ world, policy }) {
      const { name, bytes } = await exportPolicyWord(world.operator, { policyId: policy.id });
      return { query: { name }, body: bytes };
    },
  },
};
