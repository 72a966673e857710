import type { DraftForm } from '../../server/api-types.ts';
import { Field } from '../../ui/form.tsx';
import { Check, Group, TextArea, typed } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import type { FormProps } from './form-props.ts';

export const isDescribed = ({ size, reason, original }: DraftForm): boolean =>
  Boolean(size && reason.trim() && original.changeSummary.trim());

/** They stand below the text, which may be a hundred pages. */
export const goToAmendmentFields = () => document.querySelector<HTMLElement>('.editor input[name="size"]')?.focus();

export function AmendmentFields({ form, change, error }: FormProps) {
  const sizes = [
    { size: 'material', label: 'Material', hint: 'What is asked of people changes. Everyone signs again.' },
    { size: 'editorial', label: 'Editorial', hint: 'A correction or rewording. Signatures and due dates stand.' },
  ] as const;
  return (
    <Section title="About this amendment">
      <Group name="size" label="How much does it change?" error={error}>
        {sizes.map(({ size, ...words }) => (
          <Check
            key={size}
            type="radio"
            name="size"
            {...words}
            checked={form.size === size}
            onCheck={() => change(() => ({ size }))}
          />
        ))}
      </Group>
      <TextArea
        name="change_summary"
        label="Summary of the change"
        hint="Readers see this."
        rows={2}
        value={form.original.changeSummary}
        onInput={typed((changeSummary) => change(({ original }) => ({ original: { ...original, changeSummary } })))}
        error={error}
      />
      <TextArea
        name="reason"
        label="Reason"
        hint="For approvers and the history. Readers do not see it."
        rows={2}
        value={form.reason}
        onInput={typed((reason) => change(() => ({ reason })))}
        error={error}
      />
      <Field
        name="ticket"
        label="Link to a ticket"
        hint="Optional."
        type="url"
        value={form.ticketUrl}
        onInput={typed((ticketUrl) => change(() => ({ ticketUrl })))}
        error={error}
      />
    </Section>
  );
}
