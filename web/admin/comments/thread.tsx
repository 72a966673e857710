import { useRef, useState } from 'preact/hooks';
import type { ShownComment, ShownThread } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { textIn } from '../../ui/form.tsx';
import { formatDayOf, formatInstant } from '../../ui/format.ts';
import { ActionButton, ActionDialog } from '../parts/action.tsx';
import { TextArea } from '../parts/controls.tsx';
import { nameOfLanguage } from '../parts/words.ts';
import { Composer, type Words } from './composer.tsx';

export type Step = Partial<Words> & { action: ShownThread['actions'][number] };

interface Props {
  policyId: string;
  thread: ShownThread;
  /** Of the text beside it. */
  language?: string;
  /** Whether its passage is in that text. Undefined where the passage was not looked for. */
  isPlaced?: boolean;
  onReveal(): void;
  take(step: Step): Promise<unknown>;
}

/** A request for changes that stopped blocking without an answer. */
export const isLapsed = ({ isOpen, comments }: ShownThread): boolean =>
  !isOpen && comments.findLast(({ kind }) => kind !== 'replied')?.kind !== 'resolved';

export function Thread({ policyId, thread, language, isPlaced, onReveal, take }: Props) {
  const { passage, comments, actions, isOpen, isRequest } = thread;
  const [isReplying, setReplying] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  const about = `the ${isRequest ? 'request' : 'comment'} of ${comments[0]?.author}`;
  const isDeleted = isPlaced === undefined ? passage?.isDeleted : !isPlaced;
  const isElsewhere = passage && language !== undefined && passage.language !== language;

  function stopReplying() {
    element.current?.closest('li')?.focus({ preventScroll: true });
    setReplying(false);
  }

  return (
    <div class="stack tight" ref={element}>
      {(isRequest || isDeleted || isElsewhere) && (
        <p class="cluster">
          {isRequest && <Badge tone={isOpen ? 'warning' : 'plain'}>Changes requested</Badge>}
          {isDeleted && <Badge>Passage rewritten or deleted</Badge>}
          {isElsewhere && <Badge>In {nameOfLanguage(passage.language)}</Badge>}
        </p>
      )}
      {passage &&
        (isPlaced ? (
          <button type="button" class="passage" onClick={onReveal}>
            <span class="unseen">Show in the text: </span>
            <q lang={passage.language} dir="auto">
              {passage.quote}
            </q>
          </button>
        ) : (
          <p class={`passage ${isDeleted ? 'deleted' : ''}`}>
            <q lang={passage.language} dir="auto">
              {passage.quote}
            </q>
          </p>
        ))}
      {comments.map((comment) => (
        <Comment key={comment.id} comment={comment} />
      ))}
      {isLapsed(thread) && (
        <p class="soft hint">
          Nobody resolved it. It closed when its approver approved, or the approval was bypassed or ended.
        </p>
      )}
      {isReplying ? (
        <Composer
          policyId={policyId}
          label="Your reply"
          confirm="Send the reply"
          send={(words) => take({ action: 'reply', ...words }).then(stopReplying)}
          onCancel={stopReplying}
        />
      ) : (
        actions.length > 0 && (
          <div class="cluster thread-actions">
            {actions.includes('reply') && (
              <ActionButton label="Reply" about={`to ${about}`} look="quiet" run={async () => setReplying(true)} />
            )}
            {actions.includes('resolve') && !isRequest && (
              <ActionButton label="Resolve" about={about} look="quiet" run={() => take({ action: 'resolve' })} />
            )}
            {actions.includes('resolve') && isRequest && (
              <ActionDialog
                label="Resolve"
                about={about}
                look="quiet"
                title="Resolve the request"
                confirm="Mark as resolved"
                fields={['text']}
                run={(fields) => take({ action: 'resolve', text: textIn(fields, 'text') })}
              >
                {(error) => (
                  <>
                    <p class="quote" dir="auto">
                      {comments[0]?.text}
                    </p>
                    <TextArea name="text" label="What did you do about it?" error={error} onKeyDown={sendOnShortcut} />
                  </>
                )}
              </ActionDialog>
            )}
            {actions.includes('reopen') && (
              <ActionButton label="Reopen" about={about} look="quiet" run={() => take({ action: 'reopen' })} />
            )}
          </div>
        )
      )}
    </div>
  );
}

function sendOnShortcut({ key, ctrlKey, metaKey, currentTarget }: KeyboardEvent) {
  if (key === 'Enter' && (ctrlKey || metaKey)) (currentTarget as HTMLTextAreaElement).form?.requestSubmit();
}

const DEEDS = { opened: '', replied: '', resolved: ' resolved it', reopened: ' reopened it' };

function Comment({ comment: { kind, author, at, version, text, mentions, isErased } }: { comment: ShownComment }) {
  return (
    <div class="comment">
      <p>
        <strong>{author}</strong>
        {DEEDS[kind]}{' '}
        <span class="soft hint">
          <time dateTime={at} title={formatInstant(at)}>
            {formatDayOf(at)}
          </time>
          , on {version}
        </span>
      </p>
      {text && (
        <p class="words" dir="auto">
          {withMentions(text, mentions)}
        </p>
      )}
      {isErased && <p class="soft">Its words were erased with someone’s personal data.</p>}
    </div>
  );
}

const withMentions = (text: string, mentions: string[]) =>
  text.split(/(?=@)/).map((part) => {
    const mention = mentions.find((each) => part.startsWith(each));
    return mention ? [<b key="mention">{mention}</b>, part.slice(mention.length)] : part;
  });
