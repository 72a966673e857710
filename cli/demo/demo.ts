import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { issueSignInLink } from '../../core/access/issue-sign-in-link.ts';
import { grantRole } from '../../core/access/roles.ts';
import { leadingTo } from '../../core/access/sign-in-requests.ts';
import { acknowledge } from '../../core/acknowledgements/acknowledge.ts';
import { submitVersion } from '../../core/approvals/submit-version.ts';
import { asOperator, asPerson, type Installation } from '../../core/context.ts';
import { MAX_TABLE_BYTES } from '../../core/files/read-table.ts';
import { newId } from '../../core/ids.ts';
import { speakingTo } from '../../core/languages/speaking-to.ts';
import { changeFacts } from '../../core/obligations/change-facts.ts';
import { allOwnObligations } from '../../core/obligations/list-own-obligations.ts';
import { findPerson } from '../../core/people/find-person.ts';
import { findPoliciesByName } from '../../core/reports/policy-overview.ts';
import { importPeople } from '../../core/rosters/import-people.ts';
import { importUnits } from '../../core/scope/import-units.ts';
import { loadUnitTree } from '../../core/scope/unit-tree.ts';
import { DAY } from '../../core/time.ts';
import { DEMO_MARKER } from '../open-installation.ts';
import { DEMO_FOLDER } from '../paths.ts';
import { readInputFile, readPolicyFiles } from '../read-files.ts';
import type { Settings } from '../settings.ts';

const WAYS_IN = [
  { id: 'S01', as: 'Administrator', who: 'Dana Whitfield, who runs compliance for the district', opens: '/admin' },
  { id: 'S02', as: 'Teacher', who: 'Priya Raman, who teaches at Riverside Academy and is also a parent' },
  { id: 'G01', as: 'Guardian', who: 'Marcus Bell, father of two' },
  { id: 'G03', as: 'In Spanish', who: 'Lucía Paredes, mother of one' },
];

/** These have answered already, so that the console has something to show. */
const EARLY_SIGNERS = ['S03', 'S04', 'S05', 'S07', 'S08', 'G03', 'G04', 'G05'];

/** For the one quiz, in school-trips.md. */
const QUIZ_ANSWERS = [1, 0];

/** The demo keeps apart from real data, and messages nobody. */
export function demoSettings({ dataFolder: realFolder, host, port, url }: Settings): Settings {
  const dataFolder = join(realFolder, 'demo');
  mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
  writeFileSync(
    join(dataFolder, DEMO_MARKER),
    'Anyone who can read the server’s output can sign as the people in this folder.\n',
  );
  return { dataFolder, host, port, url, quietHours: null };
}

/** Fills an empty demo through the same use cases as a real installation, as if over the last ten days. */
export async function fillDemo(installation: Installation): Promise<void> {
  if ((await loadUnitTree(installation.store.read)).all.length > 0) return;
  const { importPolicies } = await import('../../core/policies/import-policies.ts');
  const daysAgo = (days: number) => ({ ...installation, clock: { now: () => installation.clock.now() - days * DAY } });
  const file = (name: string) => readInputFile(join(DEMO_FOLDER, name), MAX_TABLE_BYTES);

  await changeFacts(asOperator(daysAgo(10)), async (_, context) => {
    await importUnits(context, file('units.csv'));
    await importPeople(context, file('people.csv'));
    await importPolicies(context, readPolicyFiles([join(DEMO_FOLDER, 'policies')]), {
      publish: { reason: 'Demo' },
      approval: { by: ['the school board'] },
    });
    await grantRole(context, { person: 'S01', role: 'system-admin' });
    // Two, since the administrator cannot approve what she has edited.
    for (const person of ['S01', 'S08']) await grantRole(context, { person, role: 'approver' });
  });
  const { draftProcedure, outgrowTemplate } = await import('./writing-together.ts');
  await outgrowTemplate(daysAgo);
  await draftProcedure(daysAgo);
  await proposeAmendment(daysAgo(1));

  for (const [index, rosterId] of EARLY_SIGNERS.entries()) {
    const { id, name } = await findPerson(installation.store.read, rosterId);
    const context = await speakingTo(asPerson(daysAgo(EARLY_SIGNERS.length - index), id, 'demo', 'web'));
    const obligations = await allOwnObligations(context);
    for (const { id: obligationId, versionId, contentHash, kind, clauses } of obligations.slice(
      index % 3 === 2 ? 1 : 0,
    )) {
      const decision = kind !== 'consent' ? undefined : rosterId === 'G04' ? 'declined' : 'granted';
      const form = {
        decision,
        typedName: name,
        quizAnswers: QUIZ_ANSWERS,
        clauses: clauses.map((clause) => clause.id),
      } as const;
      await acknowledge(context, { id: newId(), obligationId, versionId, contentHash, ...form });
    }
  }
}

/** A principal's change to the trips procedure, which waits for the administrator. */
async function proposeAmendment(installation: Installation): Promise<void> {
  const { readDraft, saveDraft } = await import('../../core/policies/save-draft.ts');
  const principal = asPerson(installation, (await findPerson(installation.store.read, 'S03')).id, 'demo', 'web');
  for (const { id: policyId } of await findPoliciesByName(principal, 'school-trips')) {
    const form = await readDraft(principal, policyId);
    const original = {
      ...form.original,
      markdown: form.original.markdown.replace('| 10 pupils ', '| 8 pupils  '),
      changeSummary: 'Pupils aged 8 to 11 now need one adult for every eight.',
    };
    const { versionId } = await saveDraft(principal, policyId, {
      ...form,
      original,
      size: 'material',
      reason: 'Our insurer asks for it.',
    });
    await submitVersion(principal, { policyId, versionId });
  }
}

export async function describeDemo(installation: Installation, { dataFolder }: Settings): Promise<string> {
  const lines = ['', 'This is Maple Valley, a made-up school district. Open a link and press "Sign in":'];
  for (const { id, as, who, opens } of WAYS_IN) {
    const { link } = await issueSignInLink(asOperator(installation), { person: id });
    lines.push('', `  ${as}: ${who}`, `  ${leadingTo(link, opens)}`);
  }
  return [...lines, '', `Its data is in ${dataFolder}. Delete that folder to start afresh.`].join('\n');
}
