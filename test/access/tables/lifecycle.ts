import { saveApprovalRoute } from '../../../core/approvals/approval-routes.ts';
import { uploadFile } from '../../../core/policies/policy-files.ts';
import { retirePolicy } from '../../../core/policies/retire-policy.ts';
import { readDraft } from '../../../core/policies/save-draft.ts';
import { ADMINS, CONSOLE_USERS, EDITORS, OVERSEERS, STEWARDS, VIEWERS } from '../scene.ts';

const VERSION = '/policies/{id}/versions/{versionId}';
const PDF = Buffer.from('%PDF-1.7');
const reason = 'A test.';
const steps = [{ name: 'Legal', role: 'approver', needed: 1 }];

/** A call on a policy of its own, which `prepare` first brings to the state that the route needs. */
const afresh =
  (body, prepare = () => {}) =>
  async ({ addPolicy, world }) => {
    const policy = await addPolicy();
    const prepared = await prepare(policy, world);
    return { params: { ...policy.params, ...prepared }, body };
  };

export default {
  'GET /console': { allowed: CONSOLE_USERS },
  'GET /colleagues': {
    allowed: [...EDITORS, 'outside-org-admin', 'outside-editor', 'outside-approver', 'finance-admin'],
    call: () => ({ query: { q: 'i' } }),
    isPlain: true,
  },
  'GET /policies/{id}/workflow': { allowed: VIEWERS },
  'GET /policies/{id}/history': { allowed: VIEWERS },
  'GET /policies/{id}/link-targets': { allowed: VIEWERS, isPlain: true },
  'GET /policies/{id}/versions': { allowed: VIEWERS },
  [`GET ${VERSION}`]: { allowed: VIEWERS },
  [`GET ${VERSION}/changes/{earlierId}`]: { allowed: VIEWERS },
  [`GET ${VERSION}/comparison/{earlierId}`]: { allowed: VIEWERS },
  'GET /policies/{id}/points': { allowed: VIEWERS },
  [`POST ${VERSION}/restoration`]: {
    allowed: EDITORS,
    call: afresh({}, (policy) => policy.write(null, 'Again.').then(() => {})),
  },

  'GET /policies/{id}/draft': { allowed: EDITORS },
  'PUT /policies/{id}/draft': {
    allowed: EDITORS,
    call: async ({ world, policy }) => ({ body: await readDraft(world.operator, policy.id) }),
  },
  'POST /policies/{id}/draft/preview': { allowed: EDITORS, call: () => ({ body: { title: 'A', markdown: 'B' } }) },
  'POST /policies/{id}/draft/fields': { allowed: EDITORS, call: () => ({ body: {} }) },
  'GET /policies/{id}/versions/{versionId}/fields': { allowed: VIEWERS },
  'POST /policies/{id}/files': { allowed: EDITORS, call: () => ({ query: { name: 'a.pdf' }, body: PDF }) },
  'GET /policies/{id}/files/{hash}': {
    allowed: VIEWERS,
    call: async ({ world, policy }) => ({
      params: await uploadFile(world.operator, { policyId: policy.id, name: 'a.pdf', bytes: PDF }),
    }),
  },
  [`DELETE ${VERSION}`]: { allowed: EDITORS, call: afresh() },

  [`POST ${VERSION}/submission`]: { allowed: EDITORS, call: afresh({}, (policy) => policy.write(null, 'Again.')) },
  [`DELETE ${VERSION}/submission`]: { allowed: EDITORS, call: afresh() },
  [`POST ${VERSION}/decisions`]: { allowed: ['named-approver'], call: afresh({ verdict: 'approved' }) },
  'POST /policies/{id}/change-requests/{requestId}/resolution': {
    allowed: EDITORS,
    call: afresh({ note: 'Done.' }, async (policy) => {
      await policy.decide('named-approver', 'changes_requested', 'Shorter.');
      return { requestId: (await policy.workflow(null)).changeRequests[0].id };
    }),
  },
  [`POST ${VERSION}/reassignments`]: {
    allowed: ADMINS,
    call: afresh({ step: 0, from: 'named-approver', to: 'approver', reason }),
  },
  [`POST ${VERSION}/approval`]: { allowed: ADMINS, call: afresh({ by: ['The board'] }) },

  [`GET ${VERSION}/publication`]: { allowed: OVERSEERS },
  'GET /policies/{id}/traits/{trait}': {
    allowed: OVERSEERS,
    call: () => ({ params: { trait: 'groups' } }),
    isPlain: true,
  },
  [`POST ${VERSION}/preview`]: { allowed: OVERSEERS, call: () => ({ body: {} }) },
  [`POST ${VERSION}/preview/people`]: { allowed: OVERSEERS, call: () => ({ body: { group: 'asked' } }) },
  [`POST ${VERSION}/publication`]: { allowed: STEWARDS, call: afresh({}, (policy) => policy.decide('named-approver')) },
  [`POST ${VERSION}/withdrawal`]: {
    allowed: ADMINS,
    call: afresh({ reason }, ({ params }) => ({ versionId: params.earlierId })),
  },
  'POST /policies/{id}/retirement': { allowed: ADMINS, call: afresh({ reason }) },
  'POST /policies/{id}/reinstatement': {
    allowed: ADMINS,
    call: afresh({ reason }, ({ id }, world) => retirePolicy(world.operator, { policyId: id, reason })),
  },

  'GET /approval-routes': { allowed: CONSOLE_USERS },
  'PUT /approval-routes': {
    allowed: ADMINS,
    call: () => ({ body: { scope: 'category', subject: 'Security', organization: 'inside', steps } }),
  },
  'DELETE /approval-routes/{id}': {
    allowed: ADMINS,
    call: async ({ world }) => ({
      params: {
        id: await saveApprovalRoute(world.operator, {
          scope: 'type',
          subject: 'standard',
          organization: 'inside',
          steps,
        }),
      },
    }),
  },
};
