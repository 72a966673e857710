import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { DraftForm } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Notice } from '../../ui/feedback.tsx';
import type { ApiError } from '../../ui/request.ts';
import { ActionDialog } from '../parts/action.tsx';
import { TextArea } from '../parts/controls.tsx';
import { pathOfVersion } from '../policy/policy-props.ts';
import { goToAmendmentFields, isDescribed } from './amendment-fields.tsx';
import { wordsTypedIn } from './live/edit-sender.ts';
import type { Joined, LiveSession } from './live/live-session.ts';

interface Props {
  session: LiveSession;
  joined: Joined;
  /** Of the last button pressed. */
  error?: ApiError;
  form: DraftForm;
  rejoin(): void;
}

export function DraftNotices(props: Props) {
  const { session, joined, error, form } = props;
  const { state, fault, amends } = joined.standing;
  const refusal = session.refusal.value;
  if (refusal || state !== 'draft')
    return <Interruption>{refusal ? <Stopped {...props} refusal={refusal} /> : <Frozen {...props} />}</Interruption>;
  const undo = fault && <UndoEdits {...props} />;
  if (error) {
    return (
      <Refused error={error}>
        {amends && error.problem.blockers && !isDescribed(form) && (
          <div class="cluster">
            <button type="button" class="button" onClick={goToAmendmentFields}>
              Describe the amendment
            </button>
          </div>
        )}
        {undo}
      </Refused>
    );
  }
  return fault ? (
    <Notice tone="warning">
      <div class="stack tight">
        <p>The changes here are safe, but cannot become a version yet. {fault}</p>
        {undo}
      </div>
    </Notice>
  ) : null;
}

/** Whoever was writing, perhaps pages further down, is brought to the reason why their keys no longer work. */
function Interruption({ children }: { children: ComponentChildren }) {
  const notice = useRef<HTMLDivElement>(null);
  const wasWriting = useRef(document.activeElement?.closest('.texts, .terms')).current;
  useLayoutEffect(() => {
    if (wasWriting) notice.current?.focus();
  }, [wasWriting]);
  // They are still typing, and each space would scroll it away again.
  const holdStill = (event: KeyboardEvent) =>
    event.key === ' ' && event.target === notice.current && event.preventDefault();
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the key does nothing here
    <div ref={notice} tabIndex={-1} onKeyDown={holdStill}>
      {children}
    </div>
  );
}

function Stopped({ refusal, ...props }: Props & { refusal: ApiError }) {
  return (
    <Notice tone="danger">
      <div class="stack tight">
        <p>Editing has stopped. {refusal.message}</p>
        <UnsentEdits {...props}>Your last changes were not saved. They are kept on this device.</UnsentEdits>
        <div class="cluster">
          <button type="button" class="button" onClick={props.rejoin}>
            Try again
          </button>
        </div>
      </div>
    </Notice>
  );
}

function Refused({ error, children }: { error: ApiError; children: ComponentChildren }) {
  const notice = useRef<HTMLDivElement>(null);
  useEffect(() => error && notice.current?.focus(), [error]);
  const { blockers } = error.problem;
  return (
    <div ref={notice} tabIndex={-1}>
      <Notice tone="danger">
        <div class="stack tight">
          <p>{blockers ? 'It cannot be sent for approval yet:' : error.message}</p>
          {blockers && (
            <ul class="blockers">
              {blockers.map((blocker) => (
                <li key={blocker}>{blocker}</li>
              ))}
            </ul>
          )}
          {children}
        </div>
      </Notice>
    </div>
  );
}

function UndoEdits({ session, rejoin }: Props) {
  return (
    <div class="cluster">
      <ActionDialog
        label="Undo the changes"
        title="Go back to the last version?"
        confirm="Undo them"
        isDestructive
        run={() => session.revert().then(rejoin)}
      >
        {() => <p>What everyone has changed since it was saved will be lost.</p>}
      </ActionDialog>
    </div>
  );
}

function Frozen(props: Props) {
  const { state, version } = props.joined.standing;
  const recall = () =>
    api(`${pathOfVersion(props.session.policyId, version?.id ?? '')}/submission`, undefined, 'DELETE');
  return (
    <Notice tone="warning">
      <div class="stack tight">
        <p>
          This draft {state === 'approved' ? 'is approved' : 'has been sent for approval'}, so its text is frozen.
          Taking it back to change it voids the approvals given so far.
        </p>
        <UnsentEdits {...props}>
          Your last changes came too late for that, so only you see them below. They are kept on this device, and go in
          when the text can be changed again.
        </UnsentEdits>
        <div class="cluster">
          <ActionDialog
            label="Take it back"
            title="Take it back to a draft?"
            confirm="Take back"
            done="It is a draft again."
            run={recall}
          >
            {() => <p>The approvals given so far will be void.</p>}
          </ActionDialog>
        </div>
      </div>
    </Notice>
  );
}

function UnsentEdits({ joined: { sender }, rejoin, children }: Props & { children: string }) {
  if (!sender.hasUnsent.value) return null;
  const words = wordsTypedIn(sender.unsent());
  async function drop() {
    sender.drop();
    rejoin();
  }
  return (
    <>
      <p>{children}</p>
      {words && <TextArea name="unsent" label="What you typed" value={words} readOnly />}
      <div class="cluster">
        <ActionDialog label="Drop my changes" title="Drop your changes?" confirm="Drop them" isDestructive run={drop}>
          {() => <p>They are nowhere else, so first copy what you want to keep.</p>}
        </ActionDialog>
      </div>
    </>
  );
}
