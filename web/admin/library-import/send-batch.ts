import type { ShownBatch } from '../../server/api-types.ts';
import { api, asApiError } from '../../ui/api.ts';
import { ApiError } from '../../ui/request.ts';
import type { UploadPlan } from './chosen-files.ts';
import { pathOfBatch } from './words.ts';

export interface Sending {
  path: string;
  done: number;
  share: number;
}

/** Resolves to the batch's id. If it fails or is stopped, nothing is left on the server. */
export async function sendBatch(
  { name, sent, bytes, tooLarge }: UploadPlan,
  defaults: object,
  { signal, onProgress }: { signal: AbortSignal; onProgress(sending: Sending): void },
): Promise<string | undefined> {
  const { id } = await api<ShownBatch>('/library-imports', { name, ...defaults });
  let isStarted = false;
  try {
    let bytesSent = 0;
    for (const [done, { path, file }] of sent.entries()) {
      onProgress({ path, done, share: bytesSent / (bytes || 1) });
      await api(`${pathOfBatch(id)}/files?path=${encodeURIComponent(path)}`, file).catch((error) => {
        const { status, message } = asApiError(error);
        throw new ApiError(status, { detail: `“${path}” could not be uploaded, so nothing was imported. ${message}` });
      });
      if (signal.aborted) return undefined;
      bytesSent += file.size;
    }
    await api(`${pathOfBatch(id)}/start`, { tooLarge });
    isStarted = true;
    return id;
  } finally {
    // If this fails too, the import is listed as unfinished, and can be closed there.
    if (!isStarted) await api(pathOfBatch(id), undefined, 'DELETE').catch(() => {});
  }
}
