import { insertMany } from '../../db/sets.ts';
import { isPresent } from '../collections.ts';
import { actorIdOf, type Context } from '../context.ts';
import { conflict } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { pinValues } from '../fields/placed-values.ts';
import { newId } from '../ids.ts';
import { requireNoUnsavedEdits } from '../live-drafts/unsaved-edits.ts';
import { changeWorking, type VersionAddress } from '../policies/change-working.ts';
import { openStep } from './advance-round.ts';
import { gapsIn, requireUnblocked, unresolvedIn } from './blockers.ts';
import { backToDraft, loadLatestRound, setState } from './rounds.ts';
import { seatRoute } from './route-for.ts';

/** Sends a draft along its approval route. */
export function submitVersion(outside: Context, address: VersionAddress): Promise<void> {
  return changeWorking(outside, address, 'edit', async (tx, context, record, draft) => {
    if (draft.state !== 'draft')
      throw conflict('already_submitted', 'This version has been sent for approval already.');
    const { policyId, versionId } = address;
    await requireNoUnsavedEdits(tx, policyId);
    const now = context.clock.now();
    const route = await seatRoute(tx, record, now);
    requireUnblocked([
      ...(await gapsIn(tx, record, draft)),
      ...(await unresolvedIn(tx, policyId)),
      ...route.map(({ shortfall }) => shortfall).filter(isPresent),
    ]);

    const round = {
      id: newId(),
      policyId,
      versionId,
      sequence: ((await loadLatestRound(tx, policyId))?.sequence ?? 0) + 1,
      steps: route.map(({ name, needed }) => ({ name, needed })),
      step: 0,
      stepOpenedAt: now,
      remindAt: null,
      escalatedAt: null,
      submittedBy: actorIdOf(context),
      submittedAt: now,
      endedAt: null,
    };
    const seats = route.flatMap(({ seats }, step) => seats.map((seat) => ({ roundId: round.id, step, ...seat })));
    await tx.insert(tx.tables.approvalRounds).values(round);
    await insertMany(tx, tx.tables.approvalSeats, seats);
    await pinValues(tx, record, draft);
    await setState(tx, draft, { state: 'in_review' });
    await audit(tx, context, {
      action: 'version.submitted',
      objectId: versionId,
      after: { roundId: round.id, sourceHash: draft.sourceHash, steps: round.steps, seats },
    });
    await openStep(tx, context, { ...round, seats, decisions: [] }, 0);
  });
}

/** Takes a version back from its approvers. What they have approved so far is void. */
export function recallVersion(outside: Context, address: VersionAddress): Promise<void> {
  return changeWorking(outside, address, 'edit', async (tx, context, _, version) => {
    if (version.state === 'draft') throw conflict('not_submitted', 'This version is a draft already.');
    await backToDraft(tx, version, context.clock.now());
    await audit(tx, context, { action: 'version.recalled', objectId: version.id, before: { state: version.state } });
  });
}
