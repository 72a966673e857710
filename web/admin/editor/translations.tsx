import { useEffect, useRef, useState } from 'preact/hooks';
import type { TextForm, TranslationForm } from '../../server/api-types.ts';
import { Field } from '../../ui/form.tsx';
import { ActionDialog } from '../parts/action.tsx';
import { Check, Select, TextArea, typed } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import { LANGUAGES, nameOfLanguage } from '../parts/words.ts';
import { type FormProps, replacedAt, without } from './form-props.ts';
import { QuestionFields } from './signing-fields.tsx';
import { inTranslation, TextFields, type WritingProps } from './text-fields.tsx';

const blankFor = (original: TextForm, language: string): TranslationForm => ({
  ...{ language, title: '', description: '', markdown: '', changeSummary: '', files: [], isConfirmed: false },
  clauses: original.clauses.map(() => ''),
  quiz: original.quiz.map(() => ({ text: '', options: [] })),
});

interface Showing {
  /** Opens a translation beside the original, or none. */
  onShow(language: string | undefined): void;
}

export function TranslationChoice({ form, beside, onShow }: Showing & Pick<FormProps, 'form'> & { beside?: string }) {
  if (form.translations.length === 0) return null;
  return (
    <fieldset class="terms cluster" aria-label="Translations">
      {form.translations.map(({ language }, index) => (
        <Check
          key={index}
          label={`Show ${nameOfLanguage(language)} beside it`}
          checked={language === beside}
          onCheck={(isShown) => onShow(isShown ? language : undefined)}
        />
      ))}
    </fieldset>
  );
}

export function Languages({ form, change, onShow }: FormProps & Showing) {
  const [chosen, setChosen] = useState('');
  const taken = [form.original, ...form.translations].map(({ language }) => language);
  const free = LANGUAGES.filter((code) => !taken.includes(code))
    .map((code) => [code, nameOfLanguage(code)] as const)
    .sort(([, a], [, b]) => a.localeCompare(b));
  function add() {
    if (!chosen) return;
    change(({ original, translations }) => ({ translations: [...translations, blankFor(original, chosen)] }));
    onShow(chosen);
    setChosen('');
  }
  const remove = async (language: string) =>
    change(({ translations }) => ({
      translations: without(
        translations,
        translations.findLastIndex((each) => each.language === language),
      ),
    }));
  return (
    <Section title="Languages">
      <div class="pairs">
        <Select<string>
          name="language"
          label="It is written in"
          options={{ [form.original.language]: nameOfLanguage(form.original.language), ...Object.fromEntries(free) }}
          value={form.original.language}
          onChoose={(language) => change(({ original }) => ({ original: { ...original, language } }))}
        />
        <Select<string>
          name="another_language"
          label="Another language"
          options={{ '': 'Choose one', ...Object.fromEntries(free) }}
          value={chosen}
          onChoose={setChosen}
        />
        <div>
          <button type="button" class="button" onClick={add}>
            Add a translation
          </button>
        </div>
      </div>
      {form.translations.length > 0 && (
        <div class="cluster">
          {form.translations.map(({ language }, index) => (
            <ActionDialog
              key={index}
              label={`Remove ${nameOfLanguage(language)}`}
              look="quiet"
              title={`Remove the ${nameOfLanguage(language)} translation?`}
              confirm="Remove it"
              isDestructive
              run={() => remove(language)}
            >
              {() => <p>It goes for everyone who is editing. Earlier versions keep theirs.</p>}
            </ActionDialog>
          ))}
        </div>
      )}
    </Section>
  );
}

export function Translation(props: WritingProps & { text: TranslationForm; isAmendment: boolean }) {
  const { form, change, isAmendment, isFrozen, text } = props;
  const name = nameOfLanguage(text.language);
  const card = useRef<HTMLElement>(null);
  // It is added from the foot of the page, and on a phone it opens below the original.
  useEffect(() => card.current?.querySelector('input')?.focus(), []);
  const edit = (make: (text: TranslationForm) => Partial<TranslationForm>) =>
    change(inTranslation(text.language, make));
  return (
    <section ref={card} class="card stack" aria-label={`The ${name} translation`}>
      <TextFields {...props} translation={text} />
      <fieldset class="terms stack" disabled={isFrozen} aria-label={`Terms in ${name}`}>
        {text.clauses.map((clause, at) => (
          <Field
            key={at}
            name="clause"
            label={`Clause ${at + 1} in ${name}`}
            hint={form.original.clauses[at]}
            dir="auto"
            value={clause}
            onInput={typed((words) => edit(({ clauses }) => ({ clauses: replacedAt(clauses, at, words) })))}
          />
        ))}
        {text.quiz.map((question, at) => (
          <QuestionFields
            key={at}
            question={question}
            label={`Question ${at + 1} in ${name}`}
            onChange={(edited) => edit(({ quiz }) => ({ quiz: replacedAt(quiz, at, edited) }))}
          />
        ))}
        {isAmendment && (
          <>
            <TextArea
              name="translated_summary"
              label={`Summary of the change in ${name}`}
              rows={2}
              value={text.changeSummary}
              onInput={typed((changeSummary) => edit(() => ({ changeSummary })))}
            />
            {form.size !== 'editorial' && (
              <Check
                label="It is still right as it is"
                hint="At a material change, a translation that has not changed is left out unless you say so."
                checked={text.isConfirmed}
                onCheck={(isConfirmed) => edit(() => ({ isConfirmed }))}
              />
            )}
          </>
        )}
      </fieldset>
    </section>
  );
}
