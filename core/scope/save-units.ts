import { eq, isNotNull } from 'drizzle-orm';
import { insertMany } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { loadAuthority } from '../access/authority.ts';
import { indexBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { type AuditEvent, audit } from '../evidence/audit.ts';
import { differences } from '../evidence/differences.ts';
import type { Findings } from '../files/faults.ts';
import { newId } from '../ids.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { queueEverything } from '../obligations/ledger-tasks.ts';
import { realignMemberships } from '../people/memberships.ts';
import { quoted } from '../text.ts';
import { confineUnits } from './confine-units.ts';
import type { UnitEntry } from './read-units-file.ts';
import { loadUnitTree, type Unit, UnitTree } from './unit-tree.ts';

interface Draft {
  entry: UnitEntry;
  unit: Unit;
}

/** Creates or updates units, given in any order. Those not mentioned stay as they are. */
export async function saveUnits(outside: Context, entries: UnitEntry[], findings: Findings) {
  const { result } = await changeFacts(outside, async (tx, context) => {
    const confined = await confineUnits(await loadAuthority(context), entries, findings);
    // What was refused could be the parent of a later row, whose fault would then say too much.
    if (confined.length < entries.length) findings.stopIfFaulty();
    const before = await loadUnitTree(tx);
    const drafts = draftUnits(before, confined, findings);
    const units = [...indexBy([...before.all, ...drafts.map(({ unit }) => unit)], (unit) => unit.id).values()];
    await connect(units, drafts, findings);
    findings.stopIfFaulty();

    const after = new UnitTree(units);
    await checkPoliciesKeepTheirSchools(tx, after, drafts, findings);
    findings.stopIfFaulty();

    const { roots } = after;
    const [oldRoot, ...otherRoots] = roots.filter(({ code }) => before.find('organization', code));
    for (const { entry, unit } of drafts) {
      if (!oldRoot || otherRoots.length > 0 || unit === oldRoot || !roots.includes(unit)) continue;
      findings.warn(
        entry,
        `${quoted(unit.code)} is a second root, beside ${oldRoot.name}. If they are the same, use its code ${quoted(oldRoot.code)}.`,
      );
    }

    const created: Unit[] = [];
    const changes: AuditEvent[] = [];
    let isReshaped = false;
    for (const { unit } of drafts) {
      const stored = before.find(unit.kind, unit.code);
      const change = stored && differences(stored, unit);
      if (!stored) created.push(unit);
      if (!change) continue;
      await tx.update(tx.tables.units).set(change.after).where(eq(tx.tables.units.id, unit.id));
      isReshaped ||= Object.keys(change.after).some((field) => field !== 'name');
      changes.push({ action: 'unit.changed', objectId: unit.id, ...change });
    }
    await insertMany(tx, tx.tables.units, created);
    const creations = created.map((unit): AuditEvent => ({ action: 'unit.created', objectId: unit.id, after: unit }));
    await audit(tx, context, [...creations, ...changes]);
    // A new name changes nothing that anyone owes.
    if (isReshaped) {
      await realignMemberships(tx, context, before, after);
      await queueEverything(tx, context.clock.now());
    }
    return {
      created: created.length,
      updated: changes.length,
      unchanged: drafts.length - created.length - changes.length,
    };
  });
  return result;
}

function draftUnits(before: UnitTree, entries: UnitEntry[], findings: Findings): Draft[] {
  const drafts = new Map<string, Draft>();
  for (const entry of entries) {
    const { kind, code } = entry;
    const codeKey = code.toLowerCase();
    const earlier = drafts.get(`${kind} ${codeKey}`)?.entry;
    if (earlier) {
      if (differences(earlier, { ...entry, line: earlier.line, code: earlier.code })) {
        findings.fault(
          entry,
          `The ${kind} ${quoted(code)} is also on line ${earlier.line}, with other values. Keep one.`,
        );
      }
      continue;
    }
    const stored = before.find(kind, code);
    const unit: Unit = stored
      ? { ...stored }
      : {
          id: newId(),
          kind,
          code,
          codeKey,
          name: code,
          parentId: null,
          organizationId: null,
          timeZone: null,
          reminders: null,
        };
    if (entry.name) unit.name = entry.name;
    if (entry.timeZone !== undefined) unit.timeZone = entry.timeZone;
    drafts.set(`${kind} ${codeKey}`, { entry, unit });
  }
  return [...drafts.values()];
}

/** Points each unit at its parent and each school at its organization. */
async function connect(units: Unit[], drafts: Draft[], findings: Findings): Promise<void> {
  const byCode = new UnitTree(units);
  for (const { entry, unit } of drafts) {
    await findings.attempt(entry, () => {
      if (entry.parent !== undefined) unit.parentId = entry.parent && byCode.require(unit.kind, entry.parent).id;
      if (entry.organization && unit.kind === 'school') {
        unit.organizationId = byCode.require('organization', entry.organization).id;
      }
    });
    if (entry.organization && unit.kind === 'organization' && entry.organization.toLowerCase() !== unit.codeKey) {
      findings.fault(
        entry,
        'The organization column is for schools. Put the organization above this one under parent.',
      );
    }
  }

  const tree = new UnitTree(units);
  for (const { entry, unit } of drafts) {
    const lineage = tree.lineage(unit.id).map((id) => tree.get(id));
    if (lineage.at(-1)?.parentId === unit.id) {
      const loop = [...lineage, unit].map(({ code }) => code).join(' → ');
      findings.fault(entry, `${quoted(unit.code)} would be its own ancestor: ${loop}.`, 'parent');
    }
    if (unit.kind === 'school' && !entry.organization) {
      await findings.attempt(entry, () => {
        unit.organizationId =
          lineage.find((school) => school.organizationId)?.organizationId ?? tree.requireOnlyRoot().id;
      });
    }
  }
}

async function checkPoliciesKeepTheirSchools(tx: Transaction, tree: UnitTree, drafts: Draft[], findings: Findings) {
  const { policies } = tx.tables;
  for (const { key, organizationId, schoolId } of await tx
    .select()
    .from(policies)
    .where(isNotNull(policies.schoolId))) {
    if (!schoolId || tree.holdsSchool(organizationId, schoolId)) continue;
    const school = tree.get(schoolId);
    const moved = [school.id, ...tree.lineage(school.organizationId ?? organizationId)];
    const culprit = drafts.find(({ unit }) => moved.includes(unit.id));
    if (!culprit) continue;
    findings.fault(
      culprit.entry,
      `This would take the school ${quoted(school.code)} out of ${quoted(tree.get(organizationId).code)}, ` +
        `whose policy ${quoted(key)} names it.`,
    );
  }
}
