import { signal } from '@preact/signals';
import * as Y from 'yjs';
import type { LiveEvent, LiveStanding, SavedDraft } from '../../../server/api-types.ts';
import { api } from '../../../ui/api.ts';
import { ApiError } from '../../../ui/request.ts';
import { pathOfPolicy } from '../../policy/policy-props.ts';
import { fromBase64, toBase64 } from './base64.ts';
import { createCompany, type Editing } from './company.ts';
import { createEditSender, type EditSender } from './edit-sender.ts';
import { followEvents } from './event-stream.ts';
import { findKeptEdits } from './kept-edits.ts';
import { paceEvents } from './pace-events.ts';

const FROM_SERVER = 'server';
const CATCH_UP_MS = 10_000;

const restarted = () =>
  new ApiError(409, { detail: 'The draft has been started afresh from its last version since you opened it.' });

export type LiveSession = ReturnType<typeof openLiveSession>;

/** What there is once the document has arrived. */
export interface Joined {
  user: Editing;
  sender: EditSender;
  standing: LiveStanding;
}

/** One window's part in a live draft. */
export function openLiveSession(policyId: string) {
  const path = `${pathOfPolicy(policyId)}/live`;
  const doc = new Y.Doc();
  const company = createCompany(`${path}/cursor`, doc);
  const joined = signal<Joined | undefined>(undefined);
  const isLost = signal(false);
  const refusal = signal<ApiError | undefined>(undefined);
  const [following, open] = [new AbortController(), new AbortController()];
  const paced = paceEvents(onEvent);
  let opened: Extract<LiveEvent, { type: 'opened' }> | undefined;
  let [revision, changesByOthers, hasWritten] = [0, 0, false];

  function refuse(error: ApiError) {
    refusal.value ??= error;
    following.abort();
    joined.value?.sender.stop();
    company.forgetAll();
  }

  function join({ draftId, personId, name }: NonNullable<typeof opened>, standing: LiveStanding) {
    const owner = { personId, policyId, window: doc.clientID };
    const kept = findKeptEdits(owner);
    // Edits to an earlier document fit nowhere in this one. They are shown, until the person lets them go.
    const ownId = kept.find((each) => each.draftId !== draftId)?.draftId ?? draftId;
    const sender = createEditSender(`${path}/updates`, doc, { ...owner, draftId: ownId }, refuse);
    for (const { update, window } of kept.filter((each) => each.draftId === ownId)) {
      if (ownId === draftId) Y.applyUpdate(doc, fromBase64(update));
      sender.add(fromBase64(update), window);
    }
    doc.on('update', (update: Uint8Array, origin: unknown) => {
      if (origin === FROM_SERVER) changesByOthers++;
      else {
        hasWritten = true;
        paced.noteTyping();
        sender.add(update);
      }
    });
    addEventListener('pagehide', sender.keep, open);
    addEventListener('beforeunload', (event) => sender.isKept.value || event.preventDefault(), open);
    joined.value = { user: { id: personId, name }, sender, standing };
    if (ownId !== draftId) refuse(restarted());
  }

  function onEvent(event: LiveEvent) {
    if (following.signal.aborted) return;
    if (event.type === 'opened') {
      if (opened && opened.draftId !== event.draftId) refuse(restarted());
      else opened = event;
    } else if (event.type === 'edits') {
      doc.transact(() => {
        for (const update of event.updates) Y.applyUpdate(doc, fromBase64(update));
      }, FROM_SERVER);
      revision = event.revision;
    } else if (event.type === 'standing') {
      if (joined.value) joined.value = { ...joined.value, standing: event.standing };
      else if (opened) join(opened, event.standing);
      isLost.value = false;
      joined.value?.sender.hold(event.standing.state !== 'draft');
    } else if (event.type !== 'refused' && event.type !== 'over') company.hear(event);
  }

  void followEvents(
    `${path}/events`,
    {
      request: (isResuming) => ({
        window: doc.clientID,
        vector: toBase64(Y.encodeStateVector(doc)),
        resume: isResuming && opened ? { draftId: opened.draftId, revision } : undefined,
      }),
      onEvent: paced.hear,
      onRefused: refuse,
      onLost() {
        paced.flush();
        isLost.value = true;
        company.forgetAll();
      },
    },
    following.signal,
  );

  return {
    policyId,
    doc,
    awareness: company.awareness,
    others: company.others,
    joined,
    isLost,
    refusal,
    hasWritten: () => hasWritten && !refusal.value,
    async save(): Promise<SavedDraft> {
      await joined.value?.sender.flush();
      return api(`${path}/checkpoints`, {});
    },
    /** Makes a version of exactly what is on the screen now, or is refused. */
    async saveAsSeen(): Promise<SavedDraft> {
      const [seenChanges, seenRevision, deadline] = [changesByOthers, revision, Date.now() + CATCH_UP_MS];
      const sent = (await joined.value?.sender.flush()) ?? 0;
      while (revision < sent && Date.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 50));
      return api(`${path}/checkpoints`, { seen: changesByOthers === seenChanges ? revision : seenRevision });
    },
    revert: () => api(`${path}/updates`, undefined, 'DELETE'),
    close(): void {
      following.abort();
      open.abort();
      const sender = joined.value?.sender;
      sender?.stop();
      company.awareness.destroy();
      if (!refusal.value) sender?.flush().catch(() => {});
    },
  };
}
