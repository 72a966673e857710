import type { Transaction } from '../../db/store.ts';
import { asSystem, type Installation } from '../context.ts';
import { conflict } from '../errors.ts';
import { newId } from '../ids.ts';
import { startingVersionOf } from '../policies/load-content.ts';
import { loadPolicyRecord, type PolicyRecord } from '../policies/policy-record.ts';
import { readDraft } from '../policies/save-draft.ts';
import { authored, findLiveDraft, type LiveDraft, loadContents, lockLiveDraft, replaceState } from './live-draft.ts';
import { runDocumentJob } from './run-document-job.ts';

const MOST_TRIES = 8;

/** Slow work is done outside a transaction, so it may find that another has got in first. It then gives undefined. */
export async function untilItHolds<Result>(attempt: () => Promise<Result | undefined>): Promise<Result> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const result = await attempt();
    if (result !== undefined) return result;
  }
  throw conflict('draft_busy', 'This draft is being saved by several people at once. Try again in a moment.');
}

export function startOf(record: PolicyRecord): Pick<LiveDraft, 'versionId' | 'isPublished'> {
  const version = startingVersionOf(record);
  return { versionId: version?.id ?? '', isPublished: version?.state === 'published' };
}

export function standsFor(draft: Pick<LiveDraft, 'versionId' | 'isPublished'>, record: PolicyRecord): boolean {
  const { versionId, isPublished } = startOf(record);
  return draft.versionId === versionId && draft.isPublished === isPublished;
}

/** Every open window notices a new version at once, and one of them is enough to merge it. */
const underWay = new Map<string, Promise<unknown>>();

/** A policy's live draft: seeded if it is new, and with any version that was made some other way merged in. */
export function followVersions(installation: Installation, policyId: string) {
  const db = installation.store.read;
  return untilItHolds(async () => {
    const draft = await findLiveDraft(db, policyId);
    const record = await loadPolicyRecord(db, policyId);
    if (draft && standsFor(draft, record)) return { draft, record };
    const merging =
      underWay.get(policyId) ?? merge(installation, record, draft).finally(() => underWay.delete(policyId));
    underWay.set(policyId, merging);
    await merging;
    return undefined;
  });
}

async function merge(installation: Installation, record: PolicyRecord, before: LiveDraft | undefined): Promise<void> {
  const { store } = installation;
  const policyId = record.policy.id;
  const { basedOn, ...version } = await readDraft(asSystem(installation), policyId);
  const { state: saved, updates = [] } = before ? await loadContents(store.read, before) : {};
  const { state } = await runDocumentJob({ task: 'follow', state: saved, updates: authored(updates), version });

  await store.write(async (tx) => {
    const draft = await lockLiveDraft(tx, policyId);
    const start = startOf(record);
    if (draft?.saves !== before?.saves || draft?.id !== before?.id) return;
    if (!standsFor(start, await loadPolicyRecord(tx, policyId))) return;
    if (!draft) return seed(tx, { policyId, ...start }, Buffer.from(state));
    const revision = draft.revision + 1;
    await replaceState(tx, draft, { state: saved, updates: [] }, state, {
      ...start,
      revision,
      stateRevision: revision,
    });
  });
}

async function seed(tx: Transaction, start: Pick<LiveDraft, 'policyId' | 'versionId' | 'isPublished'>, state: Buffer) {
  const counts = { revision: 0, stateRevision: 0, saves: 0, faultRevision: 0, size: state.length };
  await tx.insert(tx.tables.liveDrafts).values({ ...start, id: newId(), ...counts });
  await tx.insert(tx.tables.liveStates).values({ policyId: start.policyId, state });
}
