import { useState } from 'preact/hooks';
import type { ObligationDetail, Snapshot } from '../../server/api-types.ts';
import { Badge, Loaded, Notice } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';
import { Back } from '../../ui/frame.tsx';
import { t } from '../../ui/language.ts';
import { NotKept } from '../not-kept.tsx';
import { unsentFor } from '../offline/state.ts';
import { Changes } from '../policy/changes.tsx';
import { PolicyBody, useText } from '../policy/policy-body.tsx';
import { PolicyHeading } from '../policy/policy-heading.tsx';
import { SignForm } from '../signing/sign-form.tsx';
import { Waiver } from '../signing/waiver.tsx';
import { isOutstanding, isToDo, isWaived, outcomeOf, Standing } from '../standing.tsx';
import type { ScreenProps } from './screen.ts';

/** From this length on, the form is far enough down to be worth a shortcut. */
const LONG_READ_MINUTES = 2;

export function Obligation({ kept, id = '' }: ScreenProps) {
  const obligation = kept.obligations.find((each) => each.id === id);
  return (
    <>
      <Back href="/">{t('Your policies')}</Back>
      {obligation ? (
        <Reading key={id} obligation={obligation} kept={kept} />
      ) : (
        <NotKept path={`/me/obligations/${encodeURIComponent(id)}`} />
      )}
    </>
  );
}

function Reading(latest: { obligation: ObligationDetail; kept: Snapshot }) {
  // Once the form has been touched, an editorial change must not swap the text and empty it. The signature still counts.
  const [touched, setTouched] = useState<typeof latest>();
  const { obligation, kept } =
    touched && touched.obligation.versionId !== latest.obligation.versionId ? touched : latest;
  const { policyId, versionId, childName, changes, kind, why, readingMinutes } = obligation;
  const policy = { ...obligation, ...kept.policies.find(({ id }) => id === policyId), why };
  const canAnswer = isToDo(obligation) || isWaived(obligation) || kind === 'consent';
  const waiver = <Waiver obligation={latest.obligation} person={kept.self} />;
  return (
    <Loaded resource={useText(obligation)}>
      {(text) => (
        <>
          <PolicyHeading policy={policy} text={text}>
            {childName && <Badge tone="good">{t('For {child}', { child: childName })}</Badge>}
            <Standing obligation={obligation} />
            {canAnswer && readingMinutes >= LONG_READ_MINUTES && (
              <a class="button quiet" href="#sign">
                {t('Go to signing')}
              </a>
            )}
          </PolicyHeading>
          {changes && isOutstanding(obligation) && <Changes address={obligation} changes={changes} />}
          <PolicyBody policyId={policyId} versionId={versionId} text={text} />
          <Answers obligation={obligation} />
          {isWaived(obligation) && waiver}
          {canAnswer && (
            <SignForm obligation={obligation} kept={kept} onTouch={() => setTouched({ obligation, kept })} />
          )}
          {isToDo(obligation) && waiver}
        </>
      )}
    </Loaded>
  );
}

function Answers({ obligation: { id, answers, status } }: { obligation: ObligationDetail }) {
  if (unsentFor(id)) {
    return (
      <Notice tone="warning" icon="clock">
        {t('Your answer is saved on this phone. It counts once it has been sent.')}
      </Notice>
    );
  }
  if (answers.length === 0) return null;
  const isDisputed = status === 'declined' && answers.some(({ isOwn, decision }) => decision === 'granted' || !isOwn);
  return (
    <Notice tone={status === 'acknowledged' ? 'good' : 'plain'}>
      {answers.map(({ id, isOwn, signerName, decision, recordedAt }) => {
        const values = { outcome: outcomeOf(decision), name: signerName, date: formatDayOf(recordedAt) };
        return (
          <p key={id}>
            {isOwn ? t('{outcome} by you on {date}.', values) : t('{outcome} by {name} on {date}.', values)}{' '}
            {isOwn && <a href={`/receipts/${id}`}>{t('See your receipt')}</a>}
          </p>
        );
      })}
      {isDisputed && <p>{t('Where answers differ, consent is not given.')}</p>}
    </Notice>
  );
}
