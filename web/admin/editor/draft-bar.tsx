import { useEffect, useState } from 'preact/hooks';
import { Badge } from '../../ui/feedback.tsx';
import { Icon, type IconName } from '../../ui/icon.tsx';
import { colourOf } from '../rich-text/person-colour.ts';
import type { Editing } from './live/company.ts';
import type { Joined, LiveSession } from './live/live-session.ts';
import type { useDraftActions } from './use-draft-actions.ts';

/** "Saving" stays between keystrokes, so that the status neither flickers nor chatters. */
const SETTLE_MS = 1000;

interface Props {
  session: LiveSession;
  joined: Joined;
  actions: ReturnType<typeof useDraftActions>;
  isFrozen: boolean;
}

export function DraftBar({ session, joined, actions: { run, isBusy }, isFrozen }: Props) {
  const { state, version } = joined.standing;
  useEffect(() => {
    function saveOnShortcut(event: KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.key !== 's') return;
      event.preventDefault();
      if (!isFrozen) run('save and stay');
    }
    addEventListener('keydown', saveOnShortcut);
    return () => removeEventListener('keydown', saveOnShortcut);
  });
  const stage = {
    draft: version ? `Draft ${version.label}` : 'Amendment',
    in_review: 'In review',
    approved: 'Approved',
  };
  return (
    <div class="draft-bar">
      <div class="cluster">
        <Badge tone={state === 'approved' ? 'good' : 'warning'}>{stage[state]}</Badge>
        <SavingStatus session={session} joined={joined} />
      </div>
      <Company people={[joined.user, ...session.others.value.filter(({ id }) => id !== joined.user.id)]} />
      {!isFrozen && (
        <div class="cluster">
          <button type="button" class="button" aria-disabled={isBusy} onClick={() => run('save')}>
            Save the draft
          </button>
          <button type="button" class="button primary" aria-disabled={isBusy} onClick={() => run('submit')}>
            Send for approval
          </button>
        </div>
      )}
    </div>
  );
}

function SavingStatus({ session, joined: { sender, standing } }: Pick<Props, 'session' | 'joined'>) {
  const hasUnsent = sender.hasUnsent.value;
  const [isSettling, setSettling] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettling(hasUnsent), hasUnsent ? 0 : SETTLE_MS);
    return () => clearTimeout(timer);
  }, [hasUnsent]);

  function describe(): [IconName, string] {
    if (session.refusal.value || standing.state !== 'draft') return ['info', 'Read only'];
    if (!session.isLost.value && !sender.isFailing.value)
      return hasUnsent || isSettling ? ['clock', 'Saving…'] : ['check', 'All changes saved'];
    if (!hasUnsent) return ['offline', 'Offline. You can keep writing.'];
    return sender.isKept.value
      ? ['offline', 'Offline. Your changes are kept on this device.']
      : ['alert', 'Offline. Keep this page open, or your changes are lost.'];
  }
  const [icon, words] = describe();
  return (
    <p class="saving soft small" role="status">
      <Icon name={icon} />
      {words}
    </p>
  );
}

function Company({ people }: { people: Editing[] }) {
  return (
    <ul class="company small" aria-label="Who is here">
      {people.map(({ id, name }, index) => (
        <li key={id}>
          <span class="initial" style={{ background: colourOf(id) }} aria-hidden="true">
            {[...name][0]}
          </span>
          <bdi class={people.length > 4 ? 'unseen' : undefined}>{index === 0 ? 'You' : name}</bdi>
        </li>
      ))}
    </ul>
  );
}
