import { and, desc, eq, getTableColumns, isNull } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader, Transaction } from '../../db/store.ts';
import { queueBriefUpdates } from '../delivery/outbox.ts';
import type { Version } from '../policies/policy-record.ts';

// The stored state of approvals. Whoever changes it holds the ledger lock, as every change to a policy does.

export type Seat = Row<'approvalSeats'>;
export type ApproverDecision = Row<'approvalDecisions'> & { note: string | null };
export type Round = Row<'approvalRounds'> & { seats: Seat[]; decisions: ApproverDecision[] };

function selectDecisions(db: Reader) {
  const { approvalDecisions: decisions, approvalDetails: details } = db.tables;
  return db
    .select({ ...getTableColumns(decisions), note: details.note })
    .from(decisions)
    .leftJoin(details, eq(details.decisionId, decisions.id));
}

export async function loadLatestRound(db: Reader, policyId: string): Promise<Round | undefined> {
  const { approvalRounds: rounds, approvalSeats: seats, approvalDecisions: decisions } = db.tables;
  const [round] = await db
    .select()
    .from(rounds)
    .where(eq(rounds.policyId, policyId))
    .orderBy(desc(rounds.sequence))
    .limit(1);
  if (!round) return undefined;
  return {
    ...round,
    seats: await db.select().from(seats).where(eq(seats.roundId, round.id)).orderBy(seats.personId),
    decisions: await selectDecisions(db)
      .where(eq(decisions.roundId, round.id))
      .orderBy(decisions.decidedAt, decisions.id),
  };
}

export async function loadOpenRound(db: Reader, policyId: string): Promise<Round | undefined> {
  const round = await loadLatestRound(db, policyId);
  return round?.endedAt === null ? round : undefined;
}

/** Where one step stands. Each person's latest decision is the one that counts. */
export function tallyStep({ steps, seats: all, decisions }: Round, step: number) {
  const seats = all
    .filter((seat) => seat.step === step)
    .map((seat) => ({
      ...seat,
      decision: decisions.findLast((each) => each.step === step && each.personId === seat.personId),
    }));
  const rule = steps[step]?.needed ?? 'all';
  const needed = rule === 'all' ? seats.length : rule;
  const waiting = seats.filter(({ decision }) => decision?.verdict !== 'approved');
  return { seats, needed, waiting, isMet: seats.length - waiting.length >= needed };
}

export async function loadChangeRequests(db: Reader, policyId: string): Promise<ApproverDecision[]> {
  const { changeRequests, approvalDecisions: decisions } = db.tables;
  return selectDecisions(db)
    .innerJoin(changeRequests, eq(decisions.id, changeRequests.decisionId))
    .where(eq(changeRequests.policyId, policyId))
    .orderBy(decisions.decidedAt, decisions.id);
}

export async function dropChangeRequests(tx: Transaction, policyId: string): Promise<void> {
  await tx.delete(tx.tables.changeRequests).where(eq(tx.tables.changeRequests.policyId, policyId));
}

export async function endRound(tx: Transaction, policyId: string, endedAt: number): Promise<void> {
  const { approvalRounds: rounds } = tx.tables;
  await tx
    .update(rounds)
    .set({ endedAt, remindAt: null })
    .where(and(eq(rounds.policyId, policyId), isNull(rounds.endedAt)));
  await queueBriefUpdates(tx, policyId, endedAt);
}

export async function setState(
  tx: Transaction,
  { id }: Pick<Version, 'id'>,
  state: Pick<Version, 'state'> & Partial<Pick<Version, 'approvalBasis' | 'approvedAt' | 'placedValues'>>,
): Promise<void> {
  await tx.update(tx.tables.versions).set(state).where(eq(tx.tables.versions.id, id));
}

/** Voids whatever approvals the working version has. */
export async function backToDraft(tx: Transaction, working: Version, now: number): Promise<void> {
  await endRound(tx, working.policyId, now);
  await setState(tx, working, { state: 'draft', approvalBasis: null, approvedAt: null, placedValues: null });
}
