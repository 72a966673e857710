import { signal } from '@preact/signals';
import * as Y from 'yjs';
import { api } from '../../../ui/api.ts';
import { type ApiError, notAckord } from '../../../ui/request.ts';
import { backOffMs, isRefusal } from './back-off.ts';
import { toBase64 } from './base64.ts';
import { keepEdits, type Owner } from './kept-edits.ts';

const BATCH_MS = 200;

export type EditSender = ReturnType<typeof createEditSender>;

/** Sends a window's edits in batches, and keeps each on the device until the server has stored it. */
export function createEditSender(
  path: string,
  doc: Y.Doc,
  owner: Owner & { draftId: string },
  onRefused: (refusal: ApiError) => void,
) {
  const state = {
    hasUnsent: signal(false),
    isFailing: signal(false),
    /** False where the browser has no room for them. */
    isKept: signal(true),
  };
  const unsent: Uint8Array[] = [];
  let adopted: number[] = [];
  let [failures, revision, isHeld, isStopped, hasChanged] = [0, 0, false, false, false];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn: Promise<unknown> = Promise.resolve();

  /** Only after a change, so that what signing out has just cleared is not written again. */
  function keep() {
    if (!hasChanged) return;
    hasChanged = false;
    const edits = unsent.length > 0 ? { ...owner, update: toBase64(Y.mergeUpdates(unsent)) } : null;
    state.isKept.value = keepEdits([owner.window, ...adopted], edits);
    if (state.isKept.value) adopted = [];
    state.hasUnsent.value = edits !== null;
  }

  async function post(update: Uint8Array) {
    const answer = await api<{ revision?: number }>(path, { draftId: owner.draftId, update: toBase64(update) });
    if (answer.revision === undefined) throw notAckord();
    revision = answer.revision;
  }

  async function sendBatch() {
    if (unsent.length === 0) return;
    const batch = Y.mergeUpdates(unsent.splice(0));
    unsent.push(batch);
    try {
      await post(batch).catch((error) => {
        // The server has lost what they build on, as when a backup was restored.
        if (isRefusal(error) && error.problem.code === 'out_of_step') return post(Y.encodeStateAsUpdate(doc));
        throw error;
      });
      unsent.shift();
      hasChanged = true;
      failures = 0;
    } catch (error) {
      if (isRefusal(error) && error.problem.code !== 'draft_frozen') onRefused(error);
      else sendIn(backOffMs(failures++));
      throw error;
    } finally {
      state.isFailing.value = failures > 0;
      keep();
    }
  }

  /** Resolves to a revision that holds every edit made so far. */
  function flush(): Promise<number> {
    const sent = turn.then(sendBatch).then(() => revision);
    turn = sent.catch(() => {});
    return sent;
  }

  function sendIn(milliseconds: number) {
    if (isStopped) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      keep();
      if (!isHeld) flush().catch(() => {});
    }, milliseconds);
  }

  return {
    ...state,
    flush,
    keep,
    /** `window` is the one that kept it before, if another did. */
    add(update: Uint8Array, window?: number) {
      unsent.push(update);
      hasChanged = true;
      if (window !== undefined) adopted.push(window);
      state.hasUnsent.value = true;
      if (!timer) sendIn(BATCH_MS);
    },
    /** While a draft is frozen, its edits wait. Otherwise this is a sign that the server can be reached. */
    hold(shouldHold: boolean) {
      isHeld = shouldHold;
      if (unsent.length > 0) sendIn(0);
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
      keep();
    },
    drop() {
      unsent.length = 0;
      hasChanged = true;
      keep();
    },
    unsent: () => [...unsent],
  };
}

/** What was typed in these updates, for someone to copy from if they cannot be saved. */
export function wordsTypedIn(updates: Uint8Array[]): string {
  if (updates.length === 0) return '';
  let [words, last]: [string, Y.ID | null] = ['', null];
  for (const struct of Y.decodeUpdate(Y.mergeUpdates(updates)).structs) {
    if (!(struct instanceof Y.Item && struct.content instanceof Y.ContentString)) continue;
    words += `${Y.compareIDs(struct.origin, last) ? '' : '\n'}${struct.content.str}`;
    last = struct.lastId;
  }
  return words.trim();
}
