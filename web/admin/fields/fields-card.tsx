import type { ShownField, VersionSummary } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded } from '../../ui/feedback.tsx';
import { useResource } from '../../ui/hooks.ts';
import { Section } from '../parts/layout.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { FieldFacts } from './field-facts.tsx';

/** The overview's other cards show these. */
const SHOWN_ELSEWHERE = ['protocol_code', 'owner', 'review_cadence'];

export function FieldsCard({ policyId, version }: { policyId: string; version: VersionSummary }) {
  const path = `${pathOfPolicy(policyId)}/versions/${version.id}/fields`;
  const resource = useResource(`${path} ${version.status}`, () => api<{ fields: ShownField[] }>(path));
  return (
    <Section title="Fields">
      <Loaded resource={resource}>
        {({ fields }) => (
          <FieldFacts
            fields={fields.filter(
              ({ key, isRequired, value }) => !SHOWN_ELSEWHERE.includes(key) || (isRequired && value === null),
            )}
            isDraft={version.publishedAt === null}
          />
        )}
      </Loaded>
    </Section>
  );
}
