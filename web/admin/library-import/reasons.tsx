import type { ShownItem } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { frame } from '../console-frame.ts';
import { CONCERNS, LIKENESSES, nameIn, pageOfItem } from './words.ts';

/** Why a file needs attention. */
export function Reasons({
  batchId,
  item: { concerns, matches },
  most,
}: {
  batchId: string;
  item: ShownItem;
  most?: number;
}) {
  const hasSeveralOrganizations = frame.value.organizations.length > 1;
  return (
    <ul class="reasons small">
      {concerns.slice(0, most).map(({ kind, message }, index) => (
        <li key={index}>
          <Badge tone={kind === 'unreadable' || kind === 'fault' ? 'danger' : 'warning'}>{CONCERNS[kind]}</Badge>{' '}
          {message}
        </li>
      ))}
      {matches.slice(0, most).map(({ likeness, policy, item }) => (
        <li key={policy?.id ?? item?.id}>
          <Badge tone="warning">{LIKENESSES[likeness][0]}</Badge> {LIKENESSES[likeness][1]}{' '}
          {policy && (
            <>
              the policy{' '}
              <a href={`/admin/policies/${policy.id}`}>
                <bdi>{policy.title}</bdi>
              </a>
              {hasSeveralOrganizations && ` (${policy.organization})`}.
            </>
          )}
          {item && (
            <>
              <a href={pageOfItem(batchId, item.id)}>
                <bdi>{nameIn(item.path)}</bdi>
              </a>
              , in this import.
            </>
          )}
        </li>
      ))}
    </ul>
  );
}
