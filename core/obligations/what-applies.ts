import { and, eq } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { type Reach, requirePermission, requirePermissionSomewhere } from '../access/permissions.ts';
import { groupBy, indexBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { appliedBeforeImport } from '../git/applied-before-import.ts';
import { type Person, referenceTo } from '../people/find-person.ts';
import { loadPolicySight, type SeenPolicy } from '../people/policy-sight.ts';
import { findPersonWithin, isOpenToActor } from '../people/within-reach.ts';
import { toIso } from '../time.ts';
import { type Duty, dutiesAbout } from './duties.ts';
import { dutiesUnder } from './duties-of.ts';
import { loadHouseholds } from './households.ts';
import { type LedgerRow, type ObligationStatus, readLedger } from './ledger.ts';
import { leastDone } from './recount.ts';
import { loadRulebook, type Rulebook } from './rulebook.ts';

export interface Application extends SeenPolicy {
  key: string;
  organization: string;
  title: string;
  version: string;
  subject: string;
  subjectName: string;
  /** `imported` is for a time before Ackord had the text, when nothing was asked here. */
  status: ObligationStatus | 'information' | 'imported';
  due: string | null;
  dueDate: string | null;
  why: string;
}

type Found = Omit<Application, 'actions'>;

/**
 * What applies to a person, and why. A past instant is read from the ledger, which holds no
 * information policies, and from any history that was imported. A future one is a forecast from what is scheduled.
 * What applies only through a membership out of the viewer's reach is left out, as is a confidential policy that
 * they may not see.
 */
export async function whatApplies(
  context: Context,
  request: { person: string; at?: number; withGuardians?: boolean },
): Promise<Application[]> {
  const reach = await requirePermissionSomewhere(context, 'view_policies');
  const db = context.store.read;
  const now = context.clock.now();
  const { at = now } = request;
  if (at < now) await requirePermission(context, 'read_installation');
  const person = await findPersonWithin(context, reach, request.person);
  const ledger = readLedger(db, { at, isAsOf: at < now });
  const rows = await ledger.rows(and(ledger.belongsTo(person.id), ledger.isLive));
  const rulebook = await loadRulebookWithin(db, reach, at);
  const duties =
    at < now ? await appliedBeforeImport(db, rulebook, person, at) : await dutiesUnder(db, rulebook, person.id, at);
  const resolved = await asResolved(context, rulebook, duties, at < now ? [] : rows);
  const applications: Found[] =
    at < now
      ? [...(await asRecorded(db, rows)), ...resolved.map((each) => ({ ...each, status: 'imported' as const }))]
      : resolved;
  if (request.withGuardians && at === now)
    applications.push(...(await signedForThem(context, reach, person, applications)));
  const sight = await loadPolicySight(context, reach);
  return applications
    .flatMap((found) => {
      const seen = sight.get(found.policyId);
      return seen ? [{ ...found, ...seen }] : [];
    })
    .sort((a, b) => a.key.localeCompare(b.key) || a.subject.localeCompare(b.subject));
}

async function asRecorded(db: Reader, rows: LedgerRow[]): Promise<Found[]> {
  const { explanations } = db.tables;
  const stored = await db
    .select()
    .from(explanations)
    .where(
      oneOf(
        db,
        explanations.id,
        rows.map((row) => row.explanationId),
      ),
    );
  const sentences = indexBy(stored, ({ id }) => id);
  return rows.map(
    ({ policyId, key, organization, title, version, subject, subjectName, status, dueAt, dueDate, explanationId }) => {
      const why = sentences.get(explanationId)?.sentence ?? '';
      return {
        policyId,
        key,
        organization,
        title,
        version,
        subject,
        subjectName,
        status,
        due: toIso(dueAt),
        dueDate,
        why,
      };
    },
  );
}

async function asResolved(context: Context, { units }: Rulebook, duties: Duty[], rows: LedgerRow[]): Promise<Found[]> {
  const db = context.store.read;
  const { people } = db.tables;
  const subjects = await db
    .select()
    .from(people)
    .where(
      and(
        oneOf(
          db,
          people.id,
          duties.map((duty) => duty.subjectId),
        ),
        isOpenToActor(context),
      ),
    );
  return subjects.flatMap((subject) =>
    duties
      .filter((duty) => duty.subjectId === subject.id)
      .map(({ policy, why }): Found => {
        const row = rows.find(
          (each) => each.policyId === policy.id && each.major === policy.major && each.subjectId === subject.id,
        );
        return {
          policyId: policy.id,
          key: policy.key,
          organization: units.get(policy.organizationId).code,
          title: policy.title,
          version: policy.version,
          subject: referenceTo(subject),
          subjectName: subject.name,
          status: policy.kind === 'information' ? 'information' : (row?.status ?? 'open'),
          due: row ? toIso(row.dueAt) : null,
          dueDate: row?.dueDate ?? null,
          why,
        };
      }),
  );
}

async function loadRulebookWithin(db: Reader, reach: Reach, at: number): Promise<Rulebook> {
  const rulebook = await loadRulebook(db, at);
  const rulingsFor: Rulebook['rulingsFor'] = (placement) =>
    reach === 'everywhere' || reach.includes(placement.organizationId) ? rulebook.rulingsFor(placement) : [];
  return { ...rulebook, rulingsFor };
}

/** What a child's guardians are asked about them, each policy once. */
async function signedForThem(
  { store: { read: db }, clock }: Context,
  reach: Reach,
  child: Person,
  own: Found[],
): Promise<Found[]> {
  const at = clock.now();
  const ledger = readLedger(db, { at });
  const rows = await ledger.rows(and(eq(ledger.fields.subjectId, child.id), ledger.isLive));
  const others = rows.filter(({ policyId }) => !own.some((found) => found.policyId === policyId));
  if (others.length === 0) return [];
  const duties = dutiesAbout(
    child.id,
    await loadHouseholds(db, [child.id], at),
    await loadRulebookWithin(db, reach, at),
  );
  const firsts = [...groupBy(others, ({ policyId }) => policyId)]
    .filter(([policyId]) => duties.some(({ policy }) => policy.id === policyId))
    .flatMap(([, group]) => group.slice(0, 1).map((row) => ({ ...row, status: leastDone(group) })));
  return (await asRecorded(db, firsts)).map((found) => ({
    ...found,
    why: `Their guardians sign it for them. ${found.why}`,
  }));
}
