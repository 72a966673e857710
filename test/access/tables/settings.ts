import { readFileSync } from 'node:fs';
import { grantRole } from '../../../core/access/roles.ts';
import { workbook } from '../../support/workbook.ts';
import { ADMINS, ANY_ADMIN, CALLERS, CONSOLE_USERS, OUTSIDERS, ROLE_HOLDERS } from '../scene.ts';

const ANY_ROLE = [...ROLE_HOLDERS, ...OUTSIDERS];
const ina = (request) => () => ({ params: { person: 'ina' }, ...request });
const memberships = [{ audience: 'staff', organization: 'inside' }];
const editor = { person: 'ivo', role: 'editor', organization: 'inside' };
const csv = (header, cell) => (_, caller) => ({
  body: Buffer.from(`${header}\nby-${caller},${cell},${OUTSIDERS.includes(caller) ? 'outside' : 'inside'}`),
});

export default {
  'GET /people': { allowed: ANY_ROLE },
  'POST /people': { allowed: ADMINS, hidesUnit: true, call: () => ({ body: { name: 'New Inside', memberships } }) },
  'GET /people/{person}': { allowed: ROLE_HOLDERS, call: ina() },
  'PATCH /people/{person}': { allowed: ADMINS, call: ina({ body: { jobTitle: 'Bursar' } }) },
  'POST /people/{person}/leaving': { allowed: ADMINS, call: ina({ body: { lastDay: '2030-01-01' } }) },
  'POST /people/{person}/merges': {
    allowed: ADMINS,
    async call({ world }, caller) {
      await world.people(`id,name,organization\ntwin-${caller},Ina Inside,inside`);
      return { params: { person: 'ina' }, body: { duplicate: `twin-${caller}`, reason: 'Entered twice' } };
    },
  },
  'GET /roles': { allowed: ANY_ROLE },
  'POST /roles': { allowed: ADMINS, hidesUnit: true, call: () => ({ body: editor }) },
  'DELETE /roles': {
    allowed: ADMINS,
    hidesUnit: true,
    call: ({ world }) => grantRole(world.operator, editor).then(() => ({ query: editor })),
  },
  'GET /people/{person}/policies': { allowed: ROLE_HOLDERS, call: ina() },
  'GET /people/{person}/records': { allowed: ROLE_HOLDERS, call: ina() },
  'GET /families': { allowed: ANY_ROLE },
  'PUT /families/{child}/guardians/{guardian}': {
    allowed: ADMINS,
    call: () => ({ params: { child: 'iggy', guardian: 'iris' }, body: { canConsent: false } }),
  },
  // Another organization's administrator may import too, but only into their own.
  'POST /rosters/people': { allowed: ANY_ADMIN, call: csv('id,name,organization', 'Nat New') },
  'POST /rosters/units': { allowed: ANY_ADMIN, call: csv('code,kind,organization', 'school') },
  'GET /units': { allowed: ANY_ROLE },
  'POST /units': {
    allowed: ADMINS,
    hidesUnit: true,
    call: (_, caller) => ({ body: { kind: 'school', name: `School of ${caller}`, organization: 'inside' } }),
  },
  'PATCH /units/{kind}/{code}': {
    allowed: ADMINS,
    call: () => ({ params: { kind: 'school', code: 'inside-school' }, body: { timeZone: 'Europe/Lisbon' } }),
  },
  'POST /categories': { allowed: ['system-admin'], call: () => ({ body: { name: 'Transport' } }) },
  'GET /document-types': { allowed: CONSOLE_USERS },
  'GET /document-types/example-code': { allowed: ['system-admin'], isPlain: true },
  'POST /document-types': { allowed: ['system-admin'], call: () => ({ body: { name: 'Checklist' } }) },
  'DELETE /document-types/{key}': { allowed: ['system-admin'], call: () => ({ params: { key: 'checklist' } }) },
  'PUT /document-types/code-pattern': {
    allowed: ['system-admin'],
    call: () => ({ body: { codePattern: '{type}-{sequence:3}' } }),
  },
  'PUT /document-types/category-code': {
    allowed: ['system-admin'],
    call: () => ({ body: { category: 'Finance', code: 'FI' } }),
  },
  'GET /setup-workbook': { allowed: ['system-admin'] },
  'POST /setup-workbook': {
    allowed: ['system-admin'],
    call: () => ({ body: workbook([{ name: 'Categories', rows: [['Name'], ['Catering']] }]) }),
  },
  'GET /brand': { allowed: CALLERS, isPlain: true },
  'PUT /brand': { allowed: ['system-admin'], call: () => ({ body: { name: 'The Group', colour: '#123456' } }) },
  'PUT /brand/logo': { allowed: ['system-admin'], call: () => ({ body: readFileSync('web/ui/public/icon-192.png') }) },
  'DELETE /brand/logo': { allowed: ['system-admin'] },
  'GET /deliveries/channels': { allowed: ANY_ADMIN },
};
