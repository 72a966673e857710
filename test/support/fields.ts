import { grantRole } from '../../core/access/roles.ts';
import { saveDocumentType } from '../../core/document-types/save-document-type.ts';
import { district } from './world.ts';

export const COST_CENTRE = { label: 'Cost centre', type: 'choice', options: ['North', 'South'], isRequired: true };

/** A district whose procedures have a field of each type. Sam is an editor, and Ada approves. */
export async function procedures() {
  const world = await district();
  await world.people('id,name,email,audience,school\nada,Ada Approver,ada@example.org,staff,north');
  await grantRole(world.operator, { person: 'ada', role: 'approver' });
  await grantRole(world.operator, { person: 'sam', role: 'editor' });
  await saveDocumentType(world.operator, {
    name: 'Procedure',
    fields: [
      COST_CENTRE,
      { label: 'Note', type: 'text' },
      { label: 'Limit', type: 'number' },
      { label: 'Starts', type: 'date' },
      { label: 'Audited', type: 'boolean' },
      { label: 'Sites', type: 'choices', options: ['Mill', 'Yard, rear'] },
      { label: 'Contact', type: 'person' },
    ],
  });
  return world;
}
