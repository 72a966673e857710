import { advanceBatch } from '../../../core/library-imports/advance-batch.ts';

const ITEM_ROUTES = ['', '/original', '/view'].map((ending) => `/library-imports/{id}/items/{itemId}${ending}`);

/** An import whose 200 files all need attention, so that it adds no policy, and the samples that its routes need. */
export async function prepareLibraryImport(installation, call, organization) {
  for (const { id } of (await call('GET', '/library-imports')).items) await call('DELETE', `/library-imports/${id}`);
  const { id } = await call('POST', '/library-imports', { name: 'Stubs', organization });
  for (let number = 0; number < 200; number++)
    await call('POST', `/library-imports/${id}/files?path=stub-${number}.md`, Buffer.from('# Stub\n\nTo be written.'));
  await call('POST', `/library-imports/${id}/start`, {});
  await advanceBatch(installation, id);
  const { items } = await call('GET', `/library-imports/${id}`);
  const routes = ['/library-imports/{id}', ...ITEM_ROUTES];
  return { itemId: items.at(-1).id, ...Object.fromEntries(routes.map((route) => [`${route} id`, id])) };
}
