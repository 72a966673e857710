import { requirePolicy } from '../access/policy-access.ts';
import type { Actor, Context } from '../context.ts';
import { AckordError, conflict, invalid } from '../errors.ts';
import { type PolicyRecord, requireNotRetired } from '../policies/policy-record.ts';
import { followVersions } from './follow-versions.ts';
import { openInbox } from './inbox.ts';
import { faultOf, findLiveDraft, type LiveDraft, loadContents } from './live-draft.ts';
import type { LiveEvent, LiveStanding } from './live-events.ts';
import { announce, editorOf } from './share-cursor.ts';

/** Permission is checked this often. It is also the longest that a lost signal can delay an edit. */
const LOOK_EVERY_MS = 2000;
const GREET_EVERY_MS = 10_000;

export interface Watch {
  policyId: string;
  /** The window's Yjs client id. */
  window: number;
  /** The Yjs state vector of what the window has. */
  vector?: Uint8Array;
  /** Where an earlier stream ended in good order. */
  resume?: { draftId: string; revision: number };
  seconds: number;
  /** Aborts when the window has gone. */
  signal: AbortSignal;
  /** Who the caller is by now. Their session may have ended since they connected. */
  identify(): Promise<Actor>;
}

/** Refuses at once, or gives all that happens to a draft until the time is up or the permission is gone. */
export async function watchDraft(context: Context, watch: Watch): Promise<AsyncGenerator<LiveEvent>> {
  requireNotRetired(await requirePolicy(context, watch.policyId, 'edit'));
  const editor = await editorOf(context);
  const lacking = await lackingFrom(watch.vector);
  const { draft } = await followVersions(context, watch.policyId);
  return tell(context, watch, draft.id, editor, lacking);
}

/** Cuts a state down to what a window does not have. */
async function lackingFrom(vector: Uint8Array | undefined) {
  const Y = await import('yjs');
  try {
    if (vector) Y.decodeStateVector(vector);
  } catch {
    throw invalid('garbled_vector', 'The state vector is damaged. Leave it out to get the whole document.');
  }
  return (state: Uint8Array) => (vector ? Y.diffUpdate(state, vector) : state);
}

async function* tell(
  context: Context,
  { policyId, window, resume, seconds, signal, identify }: Watch,
  draftId: string,
  editor: { personId: string; name: string },
  lacking: (state: Uint8Array) => Uint8Array,
): AsyncGenerator<LiveEvent> {
  const db = context.store.read;
  const inbox = openInbox(context, policyId, signal);
  const greet = (isNew = false) => announce(context, policyId, { type: 'here', window, ...editor, isNew });
  const endsAt = performance.now() + seconds * 1000;
  let revision = resume?.draftId === draftId ? resume.revision : -1;
  let [lookAt, greetAt, toldStanding, isOver] = [0, performance.now() + GREET_EVERY_MS, '', false];
  try {
    yield { type: 'opened', draftId, ...editor };
    // The others answer a newcomer at once, though not at each of a run of short streams.
    await greet(revision < 0 || seconds * 1000 > GREET_EVERY_MS);
    do {
      const { hasChanged, isEdited, presences } = inbox.take();
      let record: PolicyRecord | undefined;
      if (hasChanged || performance.now() >= lookAt) {
        requireNotRetired(await requirePolicy({ ...context, actor: await identify() }, policyId, 'edit'));
        ({ record } = await followVersions(context, policyId));
        lookAt = performance.now() + LOOK_EVERY_MS;
      }
      if (record || isEdited) {
        const draft = await findLiveDraft(db, policyId);
        if (draft?.id !== draftId) throw conflict('draft_restarted', 'The draft has been started afresh.');
        if (draft.revision > revision) {
          const { state, updates } = await loadContents(db, draft, revision);
          const all = [...(state ? [lacking(state)] : []), ...updates.map(({ bytes }) => bytes)];
          revision = draft.revision;
          yield { type: 'edits', revision, updates: all.map((bytes) => Buffer.from(bytes).toString('base64')) };
        }
        const standing = record && standingOf(record, draft);
        if (standing && JSON.stringify(standing) !== toldStanding) {
          toldStanding = JSON.stringify(standing);
          yield { type: 'standing', standing };
        }
      }
      const others = presences.filter((presence) => presence.window !== window);
      yield* others;
      // An earlier stream of this window may end after this one began.
      if (presences.some((presence) => presence.window === window && presence.type === 'gone')) await greet(true);
      if (performance.now() >= greetAt || others.some((presence) => presence.type === 'here' && presence.isNew)) {
        greetAt = performance.now() + GREET_EVERY_MS;
        await greet();
        // This also tells the window, and any proxy on the way, that the stream is alive.
        yield { type: 'here', window, ...editor };
      }
      await inbox.wait(Math.min(lookAt, endsAt) - performance.now());
      isOver = performance.now() >= endsAt;
    } while (!isOver && !inbox.isClosed());
    if (!isOver) return;
    yield* inbox.take().presences.filter((presence) => presence.window !== window);
    yield { type: 'over' };
  } catch (error) {
    if (!(error instanceof AckordError)) throw error;
    yield { type: 'refused', code: error.code, detail: error.message };
  } finally {
    inbox.close();
    if (!isOver) await announce(context, policyId, { type: 'gone', window });
  }
}

function standingOf({ working, lastPublished }: PolicyRecord, draft: LiveDraft): LiveStanding {
  return {
    state: working?.state === 'in_review' || working?.state === 'approved' ? working.state : 'draft',
    version: working ? { id: working.id, label: working.label } : null,
    amends: lastPublished?.label ?? null,
    fault: faultOf(draft),
  };
}
