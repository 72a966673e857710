import { grantRole } from '../../core/access/roles.ts';
import { newPolicy } from './lifecycle.ts';
import { emptyWorld, UNITS } from './world.ts';

const ROLES = { Ann: ['editor'], Bo: ['editor', 'approver'], Cy: ['editor'], Di: ['approver'], Eve: ['auditor'] };

/** An empty policy. Ann, Bo and Cy may edit it, Bo and Di approve, and Eve only look. */
export async function writingRoom() {
  const world = await emptyWorld();
  await world.units(UNITS);
  await world.people(['id,name,email', ...Object.keys(ROLES).map((id) => `${id},${id},${id}@example.org`)].join('\n'));
  for (const [person, roles] of Object.entries(ROLES))
    for (const role of roles) await grantRole(world.operator, { person, role });
  return { world, policy: await newPolicy(world) };
}
