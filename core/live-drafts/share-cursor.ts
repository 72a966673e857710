import { requirePerson } from '../access/permissions.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { getPerson } from '../people/find-person.ts';
import { topicOf } from './live-draft.ts';
import type { Presence } from './live-events.ts';

/** Whose name a window and its cursor bear is never the client's to say. */
export async function editorOf(context: Context): Promise<{ personId: string; name: string }> {
  const { personId } = requirePerson(context);
  return { personId, name: (await getPerson(context.store.read, personId)).name };
}

export const announce = ({ store }: Context, policyId: string, presence: Presence): Promise<void> =>
  store.signal(topicOf(policyId), JSON.stringify(presence));

/** Shows the other editors where someone is in the text. Nothing is stored. */
export async function shareCursor(
  context: Context,
  policyId: string,
  place: { window: number; cursor: object | null },
) {
  await requirePolicy(context, policyId, 'edit');
  await announce(context, policyId, { type: 'cursor', ...place, ...(await editorOf(context)) });
}
