import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { checkDraft, outlineOf, readTemplateRules } from '../../../core/templates/controlled.ts';
import { type FaultCode, lookOf } from '../../../core/templates/fault.ts';
import { blanksOf, checkGuidance } from '../../../core/templates/guidance.ts';
import { matchSections, type SectionMatch } from '../../../core/templates/match-sections.ts';
import type { DraftFields } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { Icon } from '../../ui/icon.tsx';
import type { PanelProps } from '../editor/panel-props.ts';
import { ChangeSettings } from '../fields/change-settings.tsx';
import { focusField, hasInput } from '../fields/field-input.tsx';
import { useDraftFields } from '../fields/use-draft-fields.ts';
import { Section } from '../parts/layout.tsx';
import { toast } from '../parts/toast.tsx';
import { plural } from '../parts/words.ts';
import { guidanceIn, removeAllNotes, useGuidanceMarks } from './guidance-marks.ts';
import { type HeldTo, openSection, removeSection, reveal } from './section-commands.ts';

const CHECK_AFTER_MS = 400;

/** The text's outline, read again whenever typing pauses. */
function useOutline({ editor, markdownOf }: PanelProps) {
  const read = useRef(markdownOf);
  read.current = markdownOf;
  const [outline, setOutline] = useState(() => outlineOf(markdownOf()));
  useEffect(() => {
    let timer: number | undefined;
    const check = () => setOutline(outlineOf(read.current()));
    function checkSoon() {
      clearTimeout(timer);
      timer = window.setTimeout(check, CHECK_AFTER_MS);
    }
    check();
    editor?.on('update', checkSoon);
    return () => {
      clearTimeout(timer);
      editor?.off('update', checkSoon);
    };
  }, [editor]);
  return outline;
}

const STATES: Record<SectionMatch['state'], [standing: string, action: string]> = {
  written: ['', 'Go to'],
  empty: ['Empty', 'Write'],
  misplaced: ['Out of order', 'Go to'],
  missing: ['Missing', 'Add'],
};

const isFilled = ({ value, problem }: DraftFields['fields'][number]) => value !== null && problem === null;

export function Checklist(props: PanelProps & { template: HeldTo }) {
  const { template, form, editor, language, isFrozen } = props;
  const [reading] = useState(() => readTemplateRules(template));
  const blanks = useMemo(() => blanksOf(reading.sections), [reading]);
  useGuidanceMarks(editor, blanks);
  const outline = useOutline(props);
  const [isChanging, setChanging] = useState(false);
  const isOriginal = language === form.original.language;

  const known = useDraftFields(props.policyId, form, form.original.language).data?.fields ?? [];
  const fields = known.filter(
    ({ key, isRequired, problem }) => isRequired || problem || template.requiredFields.includes(key),
  );
  const values = JSON.stringify(Object.fromEntries(fields.map(({ key, value }) => [key, String(value ?? '')])));
  const { faults, sections } = useMemo(
    () => ({
      faults: isOriginal ? checkDraft(reading, outline, JSON.parse(values)) : checkGuidance(reading.sections, outline),
      sections: (isOriginal && matchSections(reading.sections, template.requiredSections, outline)) || [],
    }),
    [reading, template, outline, values, isOriginal],
  );
  const having = (wanted: FaultCode) => faults.filter(({ code }) => code === wanted);
  const notes = having('note_left').length;
  const unfilled = [...new Map(having('blank_left').map(({ subject = '' }) => [lookOf(subject), subject])).values()];
  const shownFields = isOriginal ? fields : [];
  const open =
    sections.filter(({ isRequired, state }) => isRequired && state !== 'written').length +
    shownFields.filter((field) => !isFilled(field)).length +
    having('unreadable_file').length +
    unfilled.length +
    Math.min(notes, 1);

  /** The next one after the caret, going round. A blank is selected, so that typing fills it in. */
  function goTo(words?: string) {
    if (!editor) return;
    const all = guidanceIn(editor.state.doc, blanks).filter(({ blank = '' }) => lookOf(blank) === lookOf(words ?? ''));
    const next = all.find(({ from }) => from >= editor.state.selection.to) ?? all[0];
    if (next) reveal(editor, words ? next.from : next.to - 1, words ? next.to : undefined);
  }

  function removeNotes() {
    if (!editor || removeAllNotes(editor, template.markdown) === 0) return;
    toast('A note that differs from the template’s may hold your words, so it is left for you to remove.');
    goTo();
  }

  return (
    <Section
      title="Template"
      aside={
        <span role="status">
          <Badge tone={open > 0 ? 'warning' : 'good'}>{open > 0 ? `${open} to do` : 'Complete'}</Badge>
        </span>
      }
    >
      <p class="soft small">
        <bdi>{template.name}</bdi>, version {template.number}.
        {template.number < template.latest && ` You can move to version ${template.latest} on the policy’s page.`}
        {!isOriginal && ' Sections and fields are checked in the original.'}
      </p>
      <ul class="template-checks">
        {sections.map(({ name, isRequired, state }, index) => {
          if (!isRequired && state !== 'missing' && state !== 'empty') return null;
          const [standing, action] = STATES[state];
          const fault = having('heading_order').find(({ subject }) => subject === name);
          const words = isRequired ? (fault?.message.split('. ').at(-1) ?? standing) : 'Optional';
          return (
            <Item key={index} name={name} standing={words} isDone={isRequired ? state === 'written' : undefined}>
              {editor && !isFrozen && !isRequired && state === 'empty' && (
                <Do about={name} run={() => removeSection(editor, template, props.markdownOf(), index)}>
                  Remove
                </Do>
              )}
              {editor && !(isFrozen && state === 'missing') && (
                <Do about={name} run={() => openSection(editor, template, props.markdownOf(), index)}>
                  {isFrozen ? 'Go to' : action}
                </Do>
              )}
            </Item>
          );
        })}
        {shownFields.map((field) => (
          <Item
            key={field.key}
            name={field.label}
            standing={field.problem ?? 'A required field, not filled in'}
            isDone={isFilled(field)}
          >
            {!isFilled(field) && !isFrozen && (
              <Do about={field.label} run={() => (hasInput(field) ? focusField(field.key) : setChanging(true))}>
                Fill in
              </Do>
            )}
          </Item>
        ))}
        {unfilled.map((words) => (
          <Item key={words} name={words} standing="A blank to fill in" isDone={false}>
            <Do about={words} run={() => goTo(words)}>
              Go to
            </Do>
          </Item>
        ))}
        {notes > 0 && (
          <Item name={plural(notes, 'drafting note')} standing="To follow, then remove" isDone={false}>
            <Do about="the next drafting note" run={() => goTo()}>
              Go to
            </Do>
          </Item>
        )}
        {having('unreadable_file').map(({ message }) => (
          <Item key={message} name="Sections" standing={message} isDone={false} />
        ))}
      </ul>
      {notes > 0 && editor && !isFrozen && (
        <button type="button" class="button" onClick={removeNotes}>
          Remove all drafting notes
        </button>
      )}
      {isChanging && <ChangeSettings policyId={props.policyId} onClose={() => setChanging(false)} />}
    </Section>
  );
}

/** What is optional is neither done nor undone. */
function Item(props: { name: string; standing: string; isDone?: boolean; children?: ComponentChildren }) {
  const { name, standing, isDone, children } = props;
  return (
    <li class={isDone === undefined ? undefined : isDone ? 'good' : 'warning'}>
      <span>{isDone !== undefined && <Icon name={isDone ? 'check' : 'alert'} />}</span>
      <div>
        <bdi>{name}</bdi>
        {isDone ? <span class="unseen">, done</span> : <p class="soft">{standing}</p>}
      </div>
      <div class="cluster">{children}</div>
    </li>
  );
}

function Do({ about, run, children }: { about: string; run(): void; children: string }) {
  return (
    <button type="button" class="button quiet" onClick={run}>
      {children}
      <span class="unseen"> {about}</span>
    </button>
  );
}
