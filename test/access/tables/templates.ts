import { createTemplate } from '../../../core/controlled-templates/save-template.ts';
import { newPolicy } from '../../support/lifecycle.ts';
import { CONSOLE_USERS, EDITORS, VIEWERS } from '../scene.ts';

const allowed = ['system-admin'];
const params = { id: 'starter-policy' };
const markdown = '## Purpose';

async function draft({ world, policy }) {
  const { id } = await newPolicy(world, {
    title: `Inside ${crypto.randomUUID()}`,
    organization: 'inside',
    owner: 'owner',
  });
  const ties = (await world.rows('policyPeople')).filter(({ policyId }) => policyId === policy.id);
  await world.installation.store.write((tx) =>
    tx.insert(tx.tables.policyPeople).values(ties.map((tie) => ({ ...tie, policyId: id }))),
  );
  return { params: { id } };
}

export default {
  'GET /templates': { allowed: CONSOLE_USERS },
  'POST /templates': { allowed, call: () => ({ body: { type: 'policy', name: 'Ours', markdown } }) },
  'GET /templates/{id}': { allowed: CONSOLE_USERS, call: () => ({ params }) },
  'PATCH /templates/{id}': { allowed, call: () => ({ params, body: { name: 'Renamed' } }) },
  'POST /templates/{id}/versions': {
    allowed,
    call: async ({ world }) => ({
      params: {
        id: await createTemplate(world.operator, {
          type: 'standard',
          name: 'Ours',
          markdown,
          requiredSections: [],
          requiredFields: [],
        }),
      },
      body: { basedOn: 1, markdown, requiredSections: ['Purpose'], note: 'Stricter.' },
    }),
  },
  'GET /templates/{id}/file': { allowed: CONSOLE_USERS, call: () => ({ params }) },
  'POST /template-conversions': { allowed, call: () => ({ query: { name: 'a.md' }, body: Buffer.from(markdown) }) },
  'PUT /template-requirements': { allowed, call: () => ({ body: { type: 'guideline', isRequired: true } }) },
  'GET /policies/{id}/template': { allowed: VIEWERS },
  'GET /policies/{id}/template/preview': {
    allowed: EDITORS,
    call: async (scene) => ({ ...(await draft(scene)), query: { template: params.id } }),
  },
  'PUT /policies/{id}/template': {
    allowed: EDITORS,
    call: async (scene) => ({ ...(await draft(scene)), body: { template: params.id, addsSections: true } }),
  },
  'GET /reports/templates': { allowed: CONSOLE_USERS },
  'GET /reports/templates/export': { allowed: CONSOLE_USERS },
};
