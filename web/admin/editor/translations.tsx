import { useState } from 'preact/hooks';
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

interface LanguagesProps extends FormProps {
  isFrozen: boolean;
  /** The translation that is open beside the original. */
  beside?: string;
  onShow(language: string | undefined): void;
}

export function Languages({ form, change, isFrozen, beside, onShow }: LanguagesProps) {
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
      <Select<string>
        name="language"
        label="It is written in"
        options={{ [form.original.language]: nameOfLanguage(form.original.language), ...Object.fromEntries(free) }}
        value={form.original.language}
        disabled={isFrozen}
        onChoose={(language) => change(({ original }) => ({ original: { ...original, language } }))}
      />
      {form.translations.map(({ language }, index) => {
        const name = nameOfLanguage(language);
        return (
          <div key={index} class="removable">
            <Check
              label={`Show ${name} beside it`}
              checked={language === beside}
              onCheck={(isShown) => onShow(isShown ? language : undefined)}
            />
            {!isFrozen && (
              <ActionDialog
                label="Remove"
                about={name}
                look="quiet"
                title={`Remove the ${name} translation?`}
                confirm="Remove it"
                isDestructive
                run={() => remove(language)}
              >
                {() => <p>It goes for everyone who is editing. Earlier versions keep theirs.</p>}
              </ActionDialog>
            )}
          </div>
        );
      })}
      {!isFrozen && (
        <>
          <Select<string>
            name="another_language"
            label="Another language"
            options={{ '': 'Choose one', ...Object.fromEntries(free) }}
            value={chosen}
            onChoose={setChosen}
          />
          {chosen && (
            <button type="button" class="button" onClick={add}>
              Add a translation
            </button>
          )}
        </>
      )}
    </Section>
  );
}

export function Translation(props: WritingProps & { text: TranslationForm; isAmendment: boolean }) {
  const { form, change, isAmendment, isFrozen, text } = props;
  const name = nameOfLanguage(text.language);
  const edit = (make: (text: TranslationForm) => Partial<TranslationForm>) =>
    change(inTranslation(text.language, make));
  return (
    <section class="card stack" aria-label={`The ${name} translation`}>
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
