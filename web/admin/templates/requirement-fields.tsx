import type { Editor } from '@tiptap/core';
import { outlineOf, requirableSections, type TemplateRules } from '../../../core/templates/controlled.ts';
import { blanksOf, NOTE_LABEL } from '../../../core/templates/guidance.ts';
import { sectionKeyOf } from '../../../core/templates/match-sections.ts';
import type { TemplateField } from '../../server/api-types.ts';
import { Notice } from '../../ui/feedback.tsx';
import { Check, Group, toggled } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import { listOf } from '../parts/words.ts';
import { addNote } from './guidance-marks.ts';

const isAmong = (names: string[], name: string) => names.some((each) => sectionKeyOf(each) === sectionKeyOf(name));

/** Without the ticks of headings that are gone, and of fields that the type lacks. */
export function rulesIn({ markdown, requiredSections, requiredFields }: TemplateRules, fields: TemplateField[]) {
  return {
    markdown,
    requiredSections: requirableSections(markdown)
      .map(({ name }) => name)
      .filter((name) => isAmong(requiredSections, name)),
    requiredFields: fields
      .filter(({ key, isAuthors }) => isAuthors && requiredFields.includes(key))
      .map(({ key }) => key),
  };
}

interface Props {
  rules: TemplateRules;
  fields: TemplateField[];
  onChange(change: Partial<TemplateRules>): void;
}

export function RequirementFields({ rules, fields, onChange }: Props) {
  const sections = requirableSections(rules.markdown);
  const top = Math.min(...sections.map(({ level }) => level));
  const { requiredSections } = rulesIn(rules, fields);
  const gone = rules.requiredSections.filter((name) => !isAmong(requiredSections, name));
  return (
    <Section title="What a document must have">
      <Group
        name="requiredSections"
        label="Required sections"
        hint={
          sections.length > 0
            ? 'They must be there, in order, and written.'
            : 'Each heading that you write appears here.'
        }
      >
        {sections.map(({ name, level }) => (
          <div key={name} class={level > top ? 'subsection' : undefined}>
            <Check
              label={name}
              checked={requiredSections.includes(name)}
              onCheck={(isOn) => onChange({ requiredSections: toggled(requiredSections, name, isOn) })}
            />
          </div>
        ))}
      </Group>
      {gone.length > 0 && (
        <Notice tone="warning">
          No longer a heading, and so no longer required: {listOf(gone)}. If you renamed one, tick it again.
        </Notice>
      )}
      <Group name="requiredFields" label="Required fields" hint="Beyond any that the type requires.">
        {fields
          .filter(({ isAuthors }) => isAuthors)
          .map(({ key, label }) => (
            <Check
              key={key}
              label={label}
              checked={rules.requiredFields.includes(key)}
              onCheck={(isOn) => onChange({ requiredFields: toggled(rules.requiredFields, key, isOn) })}
            />
          ))}
      </Group>
    </Section>
  );
}

export function GuidanceHelp({ markdown, editor }: { markdown: string; editor: Editor | null }) {
  const blanks = blanksOf(outlineOf(markdown));
  return (
    <Section title="Guidance for authors">
      <p class="small">
        Begin a paragraph with “{NOTE_LABEL}” to say what to write. Put words in square brackets, like [Name of the
        team], to leave a blank. A document cannot go for approval while either is left in it.
      </p>
      <div>
        <button type="button" class="button" onClick={() => editor && addNote(editor)}>
          Add a drafting note
        </button>
      </div>
      {blanks.length > 0 && <p class="soft small">Blanks so far: {listOf(blanks)}</p>}
    </Section>
  );
}
