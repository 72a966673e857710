import './editor.css';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { DraftForm } from '../../server/api-types.ts';
import { Failure, Notice, Skeleton } from '../../ui/feedback.tsx';
import { Back } from '../../ui/frame.tsx';
import { useResource } from '../../ui/hooks.ts';
import { PageHead } from '../parts/layout.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { AmendmentFields } from './amendment-fields.tsx';
import { DraftBar, useDraftActions } from './draft-bar.tsx';
import { DraftNotices } from './draft-notices.tsx';
import { type Joined, type LiveSession, openLiveSession } from './live/live-session.ts';
import { useSharedForm } from './live/use-shared-form.ts';
import { Panels } from './panels.tsx';
import { SigningFields } from './signing-fields.tsx';
import { TextFields } from './text-fields.tsx';
import { Languages, Translation } from './translations.tsx';
import { useEditors } from './use-editors.ts';

export function Editor({ id }: { id: string }) {
  const [round, setRound] = useState(0);
  return (
    <>
      <Back href={`/admin${pathOfPolicy(id)}`}>The policy</Back>
      <Joining key={`${id} ${round}`} policyId={id} rejoin={() => setRound(round + 1)} />
    </>
  );
}

function Joining({ policyId, rejoin }: { policyId: string; rejoin(): void }) {
  const session = useMemo(() => openLiveSession(policyId), [policyId]);
  useEffect(() => session.close, [session]);
  const { joined, refusal, isLost } = session;
  if (joined.value) return <DraftEditor session={session} joined={joined.value} rejoin={rejoin} />;
  if (refusal.value) return <Failure error={refusal.value} retry={rejoin} />;
  return (
    <>
      {isLost.value && <Notice icon="offline">The draft is taking a while to open. Ackord keeps trying.</Notice>}
      <Skeleton />
    </>
  );
}

function DraftEditor({ session, joined, rejoin }: { session: LiveSession; joined: Joined; rejoin(): void }) {
  const { policyId, doc } = session;
  const { state, version, amends } = joined.standing;
  const { form, change } = useSharedForm(doc, version?.id ?? '');
  const stored = useResource<{ form: DraftForm }>(`${pathOfPolicy(policyId)}/draft`).data?.form;
  const actions = useDraftActions(session);
  const [beside, setBeside] = useState<string>();
  const translation = form.translations.find(({ language }) => language === beside);
  const { active, attach } = useEditors(doc, translation?.language);

  const isFrozen = state !== 'draft' || session.refusal.value !== undefined;
  const props = { policyId, form, change, error: actions.error };
  const writing = { ...props, session, user: joined.user, isFrozen, stored };
  return (
    <div class="editor stack">
      <PageHead
        title={`${amends ? 'Amend' : 'Edit'} ${form.original.title}`}
        about={
          amends
            ? `Readers keep seeing what is published until your changes to version ${amends} are approved and published.`
            : undefined
        }
      />
      <DraftBar session={session} joined={joined} actions={actions} isFrozen={isFrozen} />
      <DraftNotices session={session} joined={joined} error={actions.error} rejoin={rejoin} />
      <div class={`desk ${translation ? 'two-texts' : ''}`}>
        <div class="texts">
          <section class="card stack" aria-label="The original">
            <TextFields {...writing} {...attach()} />
          </section>
          {translation && (
            <Translation
              key={translation.language}
              {...writing}
              {...attach(translation.language)}
              text={translation}
              isAmendment={amends !== null}
            />
          )}
        </div>
        <div class="side stack">
          <Languages {...props} isFrozen={isFrozen} beside={translation?.language} onShow={setBeside} />
          <Panels {...props} {...active} language={active.translation ?? form.original.language} isFrozen={isFrozen} />
        </div>
        <fieldset class="terms stack" disabled={isFrozen} aria-label="Terms">
          {amends && <AmendmentFields {...props} />}
          <SigningFields {...props} />
        </fieldset>
      </div>
    </div>
  );
}
