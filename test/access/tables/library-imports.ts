import { advanceBatch } from '../../../core/library-imports/advance-batch.ts';
import { openBatch, receiveFile } from '../../../core/library-imports/receive-files.ts';
import { upload } from '../../support/library-imports.ts';
import { file } from '../../support/world.ts';
import { ADMINS } from '../scene.ts';

const UPLOADERS = [...ADMINS, 'editor', 'approver', 'outside-org-admin', 'outside-editor', 'outside-approver'];
const STUB = '# Stub';

// An import is open to whoever opened it, and to no other caller, whatever their role.
const ITS_OWNER = ['editor'];

async function received({ world }, caller) {
  const context = await world.as(caller);
  const id = await openBatch(context, { name: 'Inside files' });
  await receiveFile(context, id, file('stub.md', STUB));
  return { params: { id } };
}

/** With one file, which needs attention. */
const held =
  (more = () => ({})) =>
  async ({ world }, caller) => {
    const batch = await upload(await world.as(caller), { 'Inside.md': STUB });
    await advanceBatch(world.installation, batch.batchId);
    const { batchId: id, itemId, revision } = await batch.at('Inside.md');
    return { params: { id, itemId }, ...more(revision) };
  };

const answered = held((revision) => ({ body: { revision } }));

export default {
  'GET /library-imports': { allowed: UPLOADERS },
  'POST /library-imports': { allowed: UPLOADERS, call: () => ({ body: { name: 'Files' } }) },
  'GET /library-imports/{id}': { allowed: ITS_OWNER, call: received },
  'POST /library-imports/{id}/files': {
    allowed: ITS_OWNER,
    call: async (...given) => ({ ...(await received(...given)), query: { path: 'a.md' }, body: Buffer.from(STUB) }),
  },
  'POST /library-imports/{id}/start': {
    allowed: ITS_OWNER,
    call: async (...given) => ({ ...(await received(...given)), body: {} }),
  },
  'DELETE /library-imports/{id}': { allowed: ITS_OWNER, call: received },
  'GET /library-imports/{id}/items/{itemId}': { allowed: ITS_OWNER, call: held() },
  'GET /library-imports/{id}/items/{itemId}/original': { allowed: ITS_OWNER, call: held() },
  'GET /library-imports/{id}/items/{itemId}/view': { allowed: ITS_OWNER, call: held() },
  'POST /library-imports/{id}/items/{itemId}/skip': { allowed: ITS_OWNER, call: answered },
  'POST /library-imports/{id}/items/{itemId}/replacement': {
    allowed: ITS_OWNER,
    call: held((revision) => ({ query: { name: 'new.md', revision }, body: Buffer.from(STUB) })),
  },
  'POST /library-imports/{id}/items/{itemId}/import': { allowed: ITS_OWNER, call: answered },
};
