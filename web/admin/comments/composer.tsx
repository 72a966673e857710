import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Colleague, Page } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { useAction, useResource } from '../../ui/hooks.ts';
import { pathOfPolicy } from '../policy/policy-props.ts';

export interface Words {
  text: string;
  mentions: string[];
}

interface Props {
  policyId: string;
  label: string;
  confirm: string;
  send(words: Words): Promise<unknown>;
  onCancel(): void;
  children?: ComponentChildren;
}

/** An @ and up to two words, ending at the caret. */
const BEING_MENTIONED = /(?<![\p{L}\p{N}])@((?:[\p{L}\p{N}][^\s@]{0,40}(?: [^\s@]{1,40})?)?)$/u;

/** The box in which a comment is written. Typing @ offers the people who may see the draft. */
export function Composer({ policyId, label, confirm, send, onCancel, children }: Props) {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const chosen = useRef<string[]>([]);
  const [typed, setTyped] = useState<string | null>(null);
  const [at, setAt] = useState(0);
  const action = useAction(() => send({ text: box.current?.value ?? '', mentions: chosen.current }));
  useLayoutEffect(() => box.current?.focus(), []);

  const path = `${pathOfPolicy(policyId)}/mentionable?q=${encodeURIComponent(typed ?? '')}`;
  const { data } = useResource(`${path} ${typed === null}`, async () =>
    typed === null ? null : api<Page<Colleague>>(path),
  );
  const people = data?.items ?? [];

  function look() {
    const { value = '', selectionStart = 0 } = box.current ?? {};
    setTyped(BEING_MENTIONED.exec(value.slice(0, selectionStart))?.[1] ?? null);
    setAt(0);
  }

  function choose(person: Colleague) {
    const caret = box.current?.selectionStart ?? 0;
    box.current?.setRangeText(`${person.name} `, caret - (typed?.length ?? 0), caret, 'end');
    chosen.current.push(person.id);
    setTyped(null);
  }

  function commandFor({ key, ctrlKey, metaKey, isComposing }: KeyboardEvent): (() => void) | undefined {
    const person = people[at];
    if (isComposing) return undefined;
    if (key === 'Enter' && (ctrlKey || metaKey)) return action.run;
    if (key === 'Escape' && typed !== null) return () => setTyped(null);
    // One stray key does not throw words away.
    if (key === 'Escape') return box.current?.value.trim() ? () => {} : onCancel;
    if (!person) return undefined;
    if (key === 'Enter' || key === 'Tab') return () => choose(person);
    const step = { ArrowDown: 1, ArrowUp: people.length - 1 }[key];
    return step === undefined ? undefined : () => setAt((at + step) % people.length);
  }

  function obey(event: KeyboardEvent) {
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    command();
  }

  const isNobody = data && people.length === 0 && !typed?.includes(' ');
  return (
    <div class="stack tight composer">
      <div class="field">
        <label for={id}>{label}</label>
        <textarea
          ref={box}
          id={id}
          rows={3}
          dir="auto"
          aria-describedby={`${id}-about`}
          aria-invalid={action.error !== undefined}
          aria-autocomplete="list"
          aria-controls={people.length > 0 ? `${id}-people` : undefined}
          aria-activedescendant={people[at] && `${id}-${at}`}
          onInput={look}
          onClick={look}
          onKeyUp={({ key }) => /^(ArrowLeft|ArrowRight|Home|End)$/.test(key) && look()}
          onKeyDown={obey}
        />
      </div>
      {people.length > 0 && (
        <div id={`${id}-people`} class="mention-list" role="listbox" aria-label="People who may see this draft">
          {people.map((person, index) => (
            <div
              key={person.id}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === at}
              onMouseDown={(event) => {
                event.preventDefault();
                choose(person);
              }}
            >
              {person.name} <span class="soft">{person.jobTitle ?? person.department}</span>
            </div>
          ))}
        </div>
      )}
      <div id={`${id}-about`} aria-live="polite">
        {action.error && <p class="field-error">{action.error.message}</p>}
        <p class="soft hint">
          {isNobody ? 'Nobody of that name may see this draft.' : 'Type @ and a name to notify someone.'}
        </p>
      </div>
      {children}
      <div class="cluster">
        <button type="button" class="button primary" aria-disabled={action.isBusy} onClick={action.run}>
          {confirm}
        </button>
        <button type="button" class="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}
