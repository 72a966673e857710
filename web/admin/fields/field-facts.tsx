import { Fragment } from 'preact';
import type { ShownField } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';

const UNTIL_THEN: Partial<Record<string, string>> = {
  approval_date: 'On approval',
  publication_date: 'On publication',
  effective_date: 'On publication',
};

/** Fields that cannot be changed here. `isDraft` says that an empty date is still to come. */
export function FieldFacts({ fields, isDraft }: { fields: ShownField[]; isDraft: boolean }) {
  return (
    <dl class="facts">
      {fields.map(({ key, label, text, value, isRequired }) => (
        <Fragment key={key}>
          <dt>{label}</dt>
          <dd>
            {isDraft && isRequired && value === null ? (
              <Badge tone="warning">Required</Badge>
            ) : text === null ? (
              <span class="soft">{(isDraft && UNTIL_THEN[key]) || 'None'}</span>
            ) : (
              <bdi>{text}</bdi>
            )}
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
