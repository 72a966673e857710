// The part of the demo that shows writing: templates, fields, a draft by two people, and a comment.
import { startThread } from '../../core/comments/start-thread.ts';
import { asPerson, type Context, type Installation } from '../../core/context.ts';
import { moveToTemplate } from '../../core/controlled-templates/move-to-template.ts';
import { createTemplate, reviseTemplate } from '../../core/controlled-templates/save-template.ts';
import { saveDocumentType } from '../../core/document-types/save-document-type.ts';
import { findPerson } from '../../core/people/find-person.ts';
import { changePolicy } from '../../core/policies/change-policy.ts';
import type { DraftForm } from '../../core/policies/draft-form.ts';
import { readDraft, saveDraft } from '../../core/policies/save-draft.ts';
import { startPolicy } from '../../core/policies/start-policy.ts';
import { findPoliciesByName } from '../../core/reports/policy-overview.ts';
import { anchorAt } from '../../core/rich-text/anchors.ts';
import { NOTE_LABEL } from '../../core/templates/guidance.ts';

type DaysAgo = (days: number) => Installation;

const [DANA, OWEN, INGRID] = ['S01', 'S03', 'S04'];

const DOUBTED = 'Two members of staff check the name and the dose.';

const STEPS = `1. Ask for the medicine in its own box, with the pharmacy’s label.
2. ${DOUBTED}
3. Stay with the pupil until they have taken it.`;

const as = async (installation: Installation, rosterId: string) =>
  asPerson(installation, (await findPerson(installation.store.read, rosterId)).id, 'demo', 'web');

/** Writes these sections in the place of what the template has there, and removes those given as null. */
async function write(
  context: Context,
  policyId: string,
  texts: Record<string, string | null>,
  more?: Partial<DraftForm>,
) {
  const form = await readDraft(context, policyId);
  const sections = form.original.markdown.split(/\n+(?=## )/).flatMap((section) => {
    const heading = section.slice(3, section.indexOf('\n'));
    const text = texts[heading];
    return text === null ? [] : [text ? `## ${heading}\n\n${text}` : section];
  });
  await saveDraft(context, policyId, {
    ...form,
    ...more,
    original: { ...form.original, markdown: sections.join('\n\n') },
  });
}

/** Its Records section is still unwritten, so that the editor has something to point out. */
export async function draftProcedure(daysAgo: DaysAgo): Promise<void> {
  const dana = await as(daysAgo(4), DANA);
  await saveDocumentType(dana, {
    key: 'procedure',
    name: 'Procedure',
    fields: [
      { key: 'risk_level', label: 'Risk level', type: 'choice', options: ['Low', 'Medium', 'High'] },
      { key: 'training_needed', label: 'Training needed', type: 'boolean' },
    ],
  });
  const policyId = await startPolicy(dana, {
    title: 'Giving medicine at school',
    type: 'procedure',
    category: 'Health & Safety',
    owner: OWEN,
    template: 'starter-procedure',
  });
  const contributors = [(await findPerson(dana.store.read, INGRID)).id];
  await changePolicy(dana, { policyId, settings: {}, people: { contributors } });

  const firstWords = {
    Purpose: 'Each pupil gets the right medicine at the right time. The risk is rated {{risk_level}}.',
    'When to use it': 'Whenever a parent asks the school to give a medicine.',
    'Before you start': null,
    Steps: STEPS,
  };
  await write(await as(daysAgo(3), OWEN), policyId, firstWords, { fields: { risk_level: 'High' } });

  const ingrid = await as(daysAgo(2), INGRID);
  const secondThoughts = {
    'When to use it': 'Whenever a parent asks the school in writing to give a medicine, also on a trip.',
    'If something goes wrong': 'Call the emergency services first, and then the parent.',
  };
  await write(ingrid, policyId, secondThoughts, { fields: { risk_level: 'High', training_needed: true } });
  await startThread(ingrid, {
    policyId,
    text: '@Dana Whitfield On a trip there may be only one adult. Would our insurer accept a check by phone?',
    passage: { ...anchorAt(DOUBTED, { from: 0, to: DOUBTED.length }), language: 'en' },
  });
}

/** The notice about severe weather stays on the first version of its template. */
export async function outgrowTemplate(daysAgo: DaysAgo): Promise<void> {
  const section = (heading: string, note: string) => `## ${heading}\n\n> **${NOTE_LABEL}** ${note}`;
  const first = {
    markdown: section('How you will hear', 'Say who decides, by when, and how families are told.'),
    requiredSections: ['How you will hear'],
    requiredFields: [],
  };
  const dana = await as(daysAgo(9), DANA);
  const template = await createTemplate(dana, {
    ...first,
    type: 'guideline',
    name: 'Notice to families',
    kind: 'information',
  });
  for (const { id } of await findPoliciesByName(dana, 'severe-weather')) await moveToTemplate(dana, id, { template });
  await reviseTemplate(await as(daysAgo(5), DANA), template, {
    ...first,
    markdown: `${first.markdown}\n\n${section('Whom to call', 'Give a number that is answered out of hours.')}`,
    requiredSections: [...first.requiredSections, 'Whom to call'],
    basedOn: 1,
    note: 'Families asked for a number to call.',
  });
}
