import type { Verdict } from '../../db/schema/approvals.ts';
import { oneOf } from '../../db/sets.ts';
import { requirePerson } from '../access/permissions.ts';
import { requirePolicy } from '../access/policy-access.ts';
import { brief } from '../briefs/brief.ts';
import { addAnnexes, LONGEST_COMMENT, type PassageForm, readComment, tellOfEntry } from '../comments/add-entry.ts';
import { continueThread, SAY_WHAT } from '../comments/continue-thread.ts';
import { readMentions } from '../comments/mentions.ts';
import { loadThreads } from '../comments/threads.ts';
import type { Context } from '../context.ts';
import { conflict, forbidden, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { commitTo } from '../evidence/hashes.ts';
import { newId } from '../ids.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { getPerson } from '../people/find-person.ts';
import { changeWorking, type VersionAddress } from '../policies/change-working.ts';
import { advanceRound, sponsorsOf } from './advance-round.ts';
import { loadImpediments } from './eligibility.ts';
import { dropChangeRequests, endRound, loadChangeRequests, loadOpenRound, setState, tallyStep } from './rounds.ts';

export const MAX_APPROVAL_NOTE = LONGEST_COMMENT;

export interface DecisionRequest extends VersionAddress {
  verdict: Verdict;
  note?: string;
  /** The step that they were asked at, so that a second click does not also decide the next. */
  step?: number;
  /** For a request for changes, which opens a thread: the words that it is about, and as in `CommentForm`. */
  passage?: PassageForm;
  mentions?: string[];
}

const NOTE_NEEDED: Record<Verdict, string | null> = {
  approved: null,
  changes_requested: 'Say what should change.',
  rejected: 'Say why you reject it.',
};

/** The one way to approve, ask for changes or reject, whatever the channel. Returns any warnings about mentions. */
export function decideVersion(outside: Context, request: DecisionRequest): Promise<string[]> {
  const { personId, authentication } = requirePerson(outside);
  const { policyId, versionId, verdict, passage } = request;
  return changeWorking(outside, request, 'view', async (tx, context, record, version) => {
    const now = context.clock.now();
    const round = await loadOpenRound(tx, policyId);
    if (!round) throw conflict('not_in_review', 'This version is not waiting for approval any more.');
    if (request.step !== undefined && request.step !== round.step)
      throw conflict('step_is_over', 'That step is over. Open the policy to see where it stands.');
    const seat = tallyStep(round, round.step).seats.find((each) => each.personId === personId);
    const candidate = seat ?? { personId, role: null };
    const impediment = (await loadImpediments(tx, record, [candidate], now))(candidate);
    if (impediment) throw forbidden('cannot_approve', `Nobody who ${impediment} can decide on it.`);
    if (!seat) throw forbidden('not_asked', 'You are not among those who are asked at this step.');
    const note = readComment(request.note, NOTE_NEEDED[verdict], 'note');
    if (passage && verdict !== 'changes_requested')
      throw invalid('passage_not_wanted', 'Only a request for changes can be about a passage.');
    const own = (await loadChangeRequests(tx, policyId)).filter((each) => each.personId === personId);
    const same = own.filter((each) => each.note === note).map(({ id }) => id);
    const isAsked = (await loadThreads(tx, record, versionId)).some(
      (thread) => same.includes(thread.id) && thread.passage?.first?.offset === passage?.offset,
    );
    if (seat.decision?.verdict === verdict && (verdict === 'approved' || isAsked)) return [];

    const { approvalDecisions, approvalDetails, changeRequests } = tx.tables;
    const { sourceHash } = version;
    const { channel } = context;
    const decision = {
      id: newId(),
      roundId: round.id,
      step: round.step,
      personId,
      verdict,
      sourceHash,
      channel,
      authentication,
    };
    const details = { approverName: (await getPerson(tx, personId)).name, note };
    const { salt, commitment } = commitTo(details);
    await tx.insert(approvalDecisions).values({ ...decision, decidedAt: now, commitment });
    await tx.insert(approvalDetails).values({ decisionId: decision.id, salt, ...details });
    const called = verdict === 'changes_requested' ? (note ?? '') : '';
    const { mentions, warnings } = await readMentions(context, record.policy, called, request.mentions);
    const annexes = await addAnnexes(tx, context, { draft: version, threadId: decision.id, passage, mentions });
    const after = { ...decision, stepName: round.steps[round.step]?.name, contentHash: version.contentHash };
    await audit(tx, context, {
      action: `version.${verdict}`,
      objectId: versionId,
      after,
      reason: note,
      records: { approval: [decision.id], comment: annexes },
    });

    if (verdict === 'approved') {
      await tx.delete(changeRequests).where(
        oneOf(
          tx,
          changeRequests.decisionId,
          own.map(({ id }) => id),
        ),
      );
      await advanceRound(tx, context, record);
      return [];
    }
    if (verdict === 'changes_requested') await tx.insert(changeRequests).values({ decisionId: decision.id, policyId });
    else {
      await endRound(tx, policyId, now);
      await dropChangeRequests(tx, policyId);
      await setState(tx, version, { state: 'rejected' });
    }
    await brief(tx, context, await sponsorsOf(tx, record, round), {
      topic: verdict,
      policyId,
      aboutId: versionId,
      note,
    });
    await tellOfEntry(tx, context, { policyId, entryId: decision.id, mentions });
    return warnings;
  });
}

/** An editor says what was done about a request for changes, which resolves its thread. */
export async function resolveChangeRequest(
  outside: Context,
  { policyId, requestId, note }: { policyId: string; requestId: string; note: string },
): Promise<void> {
  await changeFacts(outside, async (tx, context) => {
    await requirePolicy(context, policyId, 'edit');
    if (!(await loadChangeRequests(tx, policyId)).some(({ id }) => id === requestId))
      throw conflict('already_resolved', 'That request is not open any more.');
    const text = readComment(note, SAY_WHAT, 'note') ?? '';
    await continueThread(context, { policyId, threadId: requestId, action: 'resolve', text });
  });
}
