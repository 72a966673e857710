import { ADMINS, CONSOLE_USERS, EDITORS, OUTSIDERS, ROLE_HOLDERS, VIEWERS } from '../scene.ts';

export default {
  'GET /policies': { allowed: CONSOLE_USERS, call: () => ({ query: { q: 'kind' } }) },
  // What is inside the zip, and for whom, is tested in core/library-export.
  'GET /library.zip': { allowed: CONSOLE_USERS },
  'POST /policies': {
    allowed: ADMINS,
    call: (_, caller) => ({ body: { title: `By ${caller}`, organization: 'inside' } }),
  },
  'GET /inherited-policies': {
    allowed: CONSOLE_USERS,
    call: () => ({ query: { organization: 'inside' } }),
    isPlain: true,
  },
  'GET /inherited-policies/{id}': {
    allowed: [...ROLE_HOLDERS.filter((role) => role !== 'system-admin'), ...OUTSIDERS],
    async call({ world }) {
      await world.publish({ key: 'group', organization: 'top' });
      return { params: (await world.export('policies')).find(({ key }) => key === 'group') };
    },
    isPlain: true,
  },
  'GET /policies/{id}': { allowed: VIEWERS },
  'GET /policies/{id}/details': { allowed: VIEWERS },
  'PATCH /policies/{id}/details': { allowed: EDITORS, call: (_, caller) => ({ body: { tags: [caller] } }) },
};
