import type { Verdict } from '../../db/schema/approvals.ts';
import type { Reader } from '../../db/store.ts';
import { actionsWhere } from '../access/actions.ts';
import { requirePolicy } from '../access/policy-access.ts';
import { isPresent } from '../collections.ts';
import { countOpenComments } from '../comments/threads.ts';
import type { Context } from '../context.ts';
import { changesSincePinned } from '../fields/placed-values.ts';
import { unsavedIn } from '../live-drafts/unsaved-edits.ts';
import { type NamedPerson, namesOf } from '../people/person-names.ts';
import { describeVersions, type VersionSummary } from '../policies/list-versions.ts';
import type { PolicyRecord } from '../policies/policy-record.ts';
import { quoted } from '../text.ts';
import { toIso, toIsoOrNull } from '../time.ts';
import { gapsIn, unresolvedIn } from './blockers.ts';
import { STALLED_AFTER } from './chase-approvals.ts';
import { loadImpediments } from './eligibility.ts';
import { loadChangeRequests, loadLatestRound, type Round, tallyStep } from './rounds.ts';
import { seatRoute } from './route-for.ts';

export const WORKFLOW_ACTIONS = [
  'edit',
  'submit',
  'recall',
  'discard',
  'decide',
  'resolve',
  'reassign',
  'record_approval',
  'preview',
  'publish',
  'bypass',
  'withdraw',
] as const;
export type WorkflowAction = (typeof WORKFLOW_ACTIONS)[number];

export interface Approver extends NamedPerson {
  verdict: Verdict | null;
  note: string | null;
  decidedAt: string | null;
  /** Why they cannot decide any more. */
  impediment: string | null;
}

export interface StepStanding {
  name: string;
  needed: number;
  state: 'done' | 'current' | 'to_come';
  approvers: Approver[];
}

/** Where a policy stands on its way to publication, and what the viewer can do about it. */
export interface Workflow {
  /** The version being worked on, else the last one if it was rejected. */
  version: VersionSummary | null;
  lastPublished: VersionSummary | null;
  /** For a draft, the route that it would take. */
  steps: StepStanding[];
  awaited: NamedPerson[];
  waitingSince: string | null;
  isStalled: boolean;
  changeRequests: { id: string; by: NamedPerson; note: string; at: string }[];
  /** The other open threads, which block nothing. */
  openComments: number;
  blockers: string[];
  actions: WorkflowAction[];
  next: WorkflowAction | null;
}

export async function readWorkflow(context: Context, policyId: string): Promise<Workflow> {
  const record = await requirePolicy(context, policyId, 'view');
  const { policy, working, lastPublished, viewer, isRetired } = record;
  const db = context.store.read;
  const now = context.clock.now();
  const latest = record.versions.at(-1);
  const version = working ?? (latest?.state === 'rejected' ? latest : undefined);
  const lastRound = await loadLatestRound(db, policyId);
  const hasRound =
    lastRound?.versionId === version?.id && version?.state !== 'draft' && version?.approvalBasis !== 'elsewhere';
  const round = hasRound ? lastRound : undefined;
  const isOpen = round?.endedAt === null;

  const draft = working?.state === 'draft' && !isRetired ? working : undefined;
  const route = draft ? await routeAhead(db, record, now) : await routeTaken(db, record, round, now);
  const gaps = draft ? [...(await unsavedIn(db, policyId)), ...(await gapsIn(db, record, draft))] : [];
  const unseen = working && !isRetired ? await changesSincePinned(db, record, working) : [];
  const blockers = [...gaps, ...unseen, ...(await unresolvedIn(db, policyId)), ...route.shortfalls];
  const requests = await loadChangeRequests(db, policyId);
  const nameOf = await namesOf(db, [...requests.map(({ personId }) => personId), viewer.personId]);
  const asked =
    route.steps.find(({ state }) => state === 'current')?.approvers.filter(({ impediment }) => !impediment) ?? [];
  const awaited = requests.length > 0 ? [] : asked.filter(({ verdict }) => verdict !== 'approved');
  const isViewer = ({ id }: NamedPerson) => viewer.personId !== null && id === nameOf(viewer.personId).id;

  const [mayEdit, maySteward, mayManage] = (['edit', 'steward', 'manage'] as const).map(
    (power) => !isRetired && viewer.may(power, policy),
  );
  const isUnapproved = working !== undefined && working.state !== 'approved' && gaps.length === 0;
  const actions = actionsWhere<WorkflowAction>({
    edit: Boolean(mayEdit),
    submit: Boolean(mayEdit && draft && blockers.length === 0),
    recall: Boolean(mayEdit && working && !draft),
    discard: Boolean(mayEdit && working && lastPublished),
    decide: asked.some(isViewer),
    resolve: Boolean(mayEdit && requests.length > 0),
    reassign: Boolean(mayManage && isOpen),
    record_approval: Boolean(mayManage && isUnapproved && requests.length === 0),
    preview: working !== undefined && !isRetired && viewer.may('oversee', policy),
    publish: Boolean(maySteward && working?.state === 'approved' && unseen.length === 0),
    bypass: Boolean(mayManage && isUnapproved),
    withdraw: Boolean(mayManage && lastPublished),
  });
  const isStalled = isOpen && (now - round.stepOpenedAt >= STALLED_AFTER || route.shortfalls.length > 0);
  const pressing = actionsWhere({
    resolve: true,
    decide: awaited.some(isViewer),
    publish: true,
    submit: true,
    reassign: isStalled,
    edit: gaps.length > 0 || version?.state === 'rejected',
  });

  const describe = await describeVersions(db, record, now);
  return {
    version: version ? describe(version) : null,
    lastPublished: lastPublished ? describe(lastPublished) : null,
    steps: route.steps,
    awaited: awaited.map(({ id, name }) => ({ id, name })),
    waitingSince: isOpen ? toIso(round.stepOpenedAt) : null,
    isStalled,
    changeRequests: requests.map(({ id, personId, note, decidedAt }) => ({
      id,
      by: nameOf(personId),
      note: note ?? '',
      at: toIso(decidedAt),
    })),
    openComments: await countOpenComments(db, record),
    blockers,
    actions,
    next: pressing.find((action) => actions.includes(action)) ?? null,
  };
}

interface RouteStanding {
  steps: StepStanding[];
  shortfalls: string[];
}

async function routeAhead(db: Reader, record: PolicyRecord, now: number): Promise<RouteStanding> {
  const route = await seatRoute(db, record, now);
  const nameOf = await namesOf(
    db,
    route.flatMap(({ seats }) => seats.map(({ personId }) => personId)),
  );
  const undecided = { verdict: null, note: null, decidedAt: null, impediment: null };
  return {
    steps: route.map(({ name, needed, seats }) => ({
      name,
      needed: needed === 'all' ? seats.length : needed,
      state: 'to_come',
      approvers: seats.map(({ personId }) => ({ ...nameOf(personId), ...undecided })),
    })),
    shortfalls: route.map(({ shortfall }) => shortfall).filter(isPresent),
  };
}

async function routeTaken(
  db: Reader,
  record: PolicyRecord,
  round: Round | undefined,
  now: number,
): Promise<RouteStanding> {
  if (!round) return { steps: [], shortfalls: [] };
  const nameOf = await namesOf(
    db,
    round.seats.map(({ personId }) => personId),
  );
  const impedimentOf = await loadImpediments(db, record, round.seats, now);
  const isOpen = round.endedAt === null;
  const steps = round.steps.map(({ name }, index): StepStanding => {
    const { seats, needed } = tallyStep(round, index);
    const isDone = index < round.step || record.working?.state === 'approved';
    return {
      name,
      needed,
      state: isDone ? 'done' : isOpen && index === round.step ? 'current' : 'to_come',
      approvers: seats.map(({ decision, ...seat }) => ({
        ...nameOf(seat.personId),
        verdict: decision?.verdict ?? null,
        note: decision?.note ?? null,
        decidedAt: toIsoOrNull(decision?.decidedAt ?? null),
        impediment: isOpen && !isDone && decision?.verdict !== 'approved' ? impedimentOf(seat) : null,
      })),
    };
  });
  const stuck = steps.filter(
    ({ approvers, needed }) => approvers.filter(({ impediment }) => !impediment).length < needed,
  );
  return {
    steps,
    shortfalls: stuck.map(
      ({ name }) => `Too few people can still approve the step ${quoted(name)}. An administrator can reassign it.`,
    ),
  };
}
