import type { LibraryEntry, Snapshot } from '../../server/api-types.ts';
import { Loaded } from '../../ui/feedback.tsx';
import { Back } from '../../ui/frame.tsx';
import { t } from '../../ui/language.ts';
import { NotKept } from '../not-kept.tsx';
import { PolicyBody, useText } from '../policy/policy-body.tsx';
import { PolicyHeading } from '../policy/policy-heading.tsx';
import { PolicyRow, Section } from '../policy-row.tsx';
import { Standing } from '../standing.tsx';
import type { ScreenProps } from './screen.ts';

export function Policy({ kept, id = '' }: ScreenProps) {
  const policy = kept.policies.find((each) => each.id === id);
  return (
    <>
      <Back href="/library">{t('Library')}</Back>
      {policy ? (
        <Reading key={id} policy={policy} kept={kept} />
      ) : (
        <NotKept path={`/me/policies/${encodeURIComponent(id)}`} />
      )}
    </>
  );
}

function Reading({ policy, kept }: { policy: LibraryEntry; kept: Snapshot }) {
  const obligations = kept.obligations.filter(({ policyId }) => policyId === policy.id);
  return (
    <Loaded resource={useText(policy)}>
      {(text) => (
        <>
          <PolicyHeading policy={policy} text={text} />
          <PolicyBody policyId={policy.id} versionId={policy.versionId} text={text} />
          <Section title={t('Your answer')}>
            {obligations.map((obligation) => (
              <PolicyRow
                key={obligation.id}
                href={`/obligations/${obligation.id}`}
                title={obligation.childName ? t('For {child}', { child: obligation.childName }) : t('For yourself')}
              >
                <Standing obligation={obligation} />
              </PolicyRow>
            ))}
          </Section>
        </>
      )}
    </Loaded>
  );
}
