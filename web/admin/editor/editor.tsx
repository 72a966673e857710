import './editor.css';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { DraftForm } from '../../server/api-types.ts';
import { Failure, Notice, Skeleton } from '../../ui/feedback.tsx';
import { useResource } from '../../ui/hooks.ts';
import { Icon } from '../../ui/icon.tsx';
import { PageHead } from '../parts/layout.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { AmendmentFields } from './amendment-fields.tsx';
import { DraftBar } from './draft-bar.tsx';
import { DraftNotices } from './draft-notices.tsx';
import { type Joined, type LiveSession, openLiveSession } from './live/live-session.ts';
import { useSharedForm } from './live/use-shared-form.ts';
import { Panels } from './panels.tsx';
import { SigningFields } from './signing-fields.tsx';
import { TextFields } from './text-fields.tsx';
import { Languages, Translation, TranslationChoice } from './translations.tsx';
import { useDraftActions } from './use-draft-actions.ts';
import { useEditors } from './use-editors.ts';

/** Leaving does not wait longer than this for a version, which the pause will make anyway. */
const LEAVING_MS = 3000;

export function Editor({ id }: { id: string }) {
  const { route: goTo } = useLocation();
  const [round, setRound] = useState(0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each round joins afresh
  const session = useMemo(() => openLiveSession(id), [id, round]);
  useEffect(() => session.close, [session]);
  const policyPage = `/admin${pathOfPolicy(id)}`;

  // The policy's page shows versions, so whoever has been writing finds their words there.
  async function leave(event: MouseEvent) {
    if (!session.hasWritten() || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    await Promise.race([session.save().catch(() => {}), new Promise((resolve) => setTimeout(resolve, LEAVING_MS))]);
    goTo(policyPage);
  }
  return (
    <>
      <a class="button quiet back" href={policyPage} onClick={leave}>
        <Icon name="back" />
        The policy
      </a>
      <Joining key={session.doc.guid} session={session} rejoin={() => setRound(round + 1)} />
    </>
  );
}

function Joining({ session, rejoin }: { session: LiveSession; rejoin(): void }) {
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
  const actions = useDraftActions(session, joined);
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
      <DraftNotices session={session} joined={joined} error={actions.error} form={form} rejoin={rejoin} />
      <TranslationChoice form={form} beside={translation?.language} onShow={setBeside} />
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

        <Panels {...props} {...active} language={active.translation ?? form.original.language} isFrozen={isFrozen} />
        <fieldset class="terms stack" disabled={isFrozen} aria-label="More about this draft">
          {amends && <AmendmentFields {...props} />}
          <SigningFields {...props} />
          <Languages {...props} onShow={setBeside} />
        </fieldset>
      </div>
    </div>
  );
}
