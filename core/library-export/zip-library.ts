import type { Context } from '../context.ts';
import { writeZip } from '../pack/export/write-zip.ts';
import { exportLibrary } from './export-library.ts';

/** The library's export as one download. Its notes go in a file that an import passes over. */
export async function zipLibrary(context: Context): Promise<AsyncIterable<Buffer>> {
  const { files, notes } = await exportLibrary(context);
  async function* entries() {
    if (notes.length > 0) yield { path: '_notes.txt', content: [`${notes.join('\n')}\n`] };
    for (const { path, read } of files) yield { path, content: [await read()] };
  }
  return writeZip(entries(), new Date(context.clock.now()));
}
