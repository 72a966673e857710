import { useLocation } from 'preact-iso';
import type { PolicyText, Receipt as Signed, Snapshot } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded, Moment, Notice } from '../../ui/feedback.tsx';
import { formatDate, formatInstant, nameOfChannel } from '../../ui/format.ts';
import { Back, Title } from '../../ui/frame.tsx';
import { useResource } from '../../ui/hooks.ts';
import { nameOfLanguage, t } from '../../ui/language.ts';
import { PolicyBody, useText } from '../policy/policy-body.tsx';
import { WhatNext } from '../signing/what-next.tsx';
import { outcomeOf, toneOf } from '../standing.tsx';
import { ReceiptFiles } from './receipt-files.tsx';
import type { ScreenProps } from './screen.ts';

/** Just after signing, `?new` is there, and lists the receipts for the other children. */
export function Receipt({ kept, id = '' }: ScreenProps) {
  const alongside = useLocation().query.new?.split(',');
  const receipt = useResource(
    id,
    async () =>
      kept.receipts.find((each) => each.id === id) ?? api<Signed>(`/me/acknowledgements/${encodeURIComponent(id)}`),
  );
  return (
    <>
      {alongside ? <Back href="/">{t('Your policies')}</Back> : <Back href="/signed">{t('What you have signed')}</Back>}
      <Loaded resource={receipt}>{(found) => <Proof receipt={found} kept={kept} alongside={alongside} />}</Loaded>
    </>
  );
}

function Proof({ receipt, kept, alongside }: { receipt: Signed; kept: Snapshot; alongside?: string[] }) {
  const obligation = kept.obligations.find(({ id }) => id === receipt.obligationId);
  const isOverruled =
    receipt.decision === 'granted' &&
    obligation?.status === 'declined' &&
    obligation.answers.some(({ id }) => id === receipt.id);
  const together = [receipt, ...kept.receipts.filter(({ id }) => alongside?.includes(id))];
  return (
    <>
      <Moment icon={receipt.outdated ? 'info' : 'check'} tone={toneOf(receipt)}>
        <Title>{receipt.outdated ? t('Does not count') : outcomeOf(receipt.decision)}</Title>
        {together.map(({ id, statement }) => (
          <p key={id} dir="auto">
            {statement}
          </p>
        ))}
        {isOverruled && (
          <Notice tone="warning">
            {t('Someone else in your family has said no.')} {t('Where answers differ, consent is not given.')}
          </Notice>
        )}
        {alongside && <WhatNext kept={kept} />}
        {obligation?.kind === 'consent' && (
          <a class="button quiet aside" href={`/obligations/${obligation.id}#sign`}>
            {t('Change your decision')}
          </a>
        )}
      </Moment>
      {receipt.outdated && (
        <Notice tone="warning">
          {receipt.signedOn
            ? t('Things changed before this paper was entered. It is kept on record.')
            : t(
                'Things changed before your phone could send it. It is kept on record, and your list shows what is asked of you now.',
              )}
        </Notice>
      )}
      <Loaded resource={useText(receipt)}>
        {(text) => (
          <>
            <Record receipt={receipt} text={text} />
            <section class="stack tight">
              <h2 class="section-title">{t('The text you signed: {title}', { title: receipt.title })}</h2>
              <PolicyBody policyId={obligation?.policyId} versionId={receipt.versionId} text={text} />
            </section>
          </>
        )}
      </Loaded>
    </>
  );
}

function Record({ receipt, text }: { receipt: Signed; text: PolicyText }) {
  const { signerName, recordedAt, deviceTime, channel, version, language, typedName, clauses, quizScore, contentHash } =
    receipt;
  const { id, signedOn, handledByName, scanHash } = receipt;
  const time = formatInstant(recordedAt);
  const ticked = text.clauses.filter(({ id }) => clauses.includes(id));
  const facts = [
    { label: t('Signed by'), value: signerName },
    { label: t('Signed offline'), value: deviceTime && formatInstant(deviceTime) },
    { label: t('Signed on paper'), value: signedOn && formatDate(signedOn) },
    { label: t('Recorded'), value: signedOn ? time : t('{time}, in {place}', { time, place: nameOfChannel(channel) }) },
    { label: signedOn ? t('Entered by') : t('With a letter from'), value: handledByName },
    {
      label: t('Scan'),
      value: scanHash && (
        <a href={`/api/v1/me/acknowledgements/${id}/scan`} download>
          {t('Download the scan')}
        </a>
      ),
    },
    { label: t('Version'), value: `${version} · ${nameOfLanguage(language)}` },
    { label: t('Typed name'), value: typedName },
    { label: t('Right answers'), value: quizScore?.toString() },
    { label: t('Ticked'), value: ticked.length > 0 && ticked.map(({ id, text }) => <p key={id}>{text}</p>) },
    { label: t('Fingerprint'), value: <code>{contentHash}</code> },
  ];
  return (
    <section class="stack tight">
      <h2 class="section-title">{t('Receipt')}</h2>
      <dl class="card facts">
        {facts
          .filter(({ value }) => value)
          .map(({ label, value }) => [
            <dt key={label}>{label}</dt>,
            <dd key={`${label} value`} class="stack tight">
              {value}
            </dd>,
          ])}
      </dl>
      <ReceiptFiles id={id} />
    </section>
  );
}
