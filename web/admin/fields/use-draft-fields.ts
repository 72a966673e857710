import { signal } from '@preact/signals';
import { useMemo, useRef } from 'preact/hooks';
import type { DraftFields, DraftForm } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { type Resource, useResource } from '../../ui/hooks.ts';
import { useSettled } from '../parts/use-settled.ts';
import { pathOfPolicy } from '../policy/policy-props.ts';
import type { FieldChoice } from '../rich-text/rich-text-props.ts';

/** Counts the changes made here to the fields that are the policy's settings, and so are in no draft. */
export const settingsChanges = signal(0);

/** What the server needs beside a text to show it with values that are not saved yet. */
export const unsavedFieldsOf = ({ fields, effectiveDate, size }: DraftForm, language: string) => ({
  fields,
  effectiveDate,
  size,
  language,
});

/** A draft's fields as they stand, worded for its text in `language`. */
export function useDraftFields(policyId: string, form: DraftForm, language: string): Resource<DraftFields> {
  const body = useSettled(JSON.stringify(unsavedFieldsOf(form, language)));
  const resource = useResource(`${form.basedOn} ${settingsChanges.value} ${body}`, () =>
    api<DraftFields>(`${pathOfPolicy(policyId)}/draft/fields`, JSON.parse(body)),
  );
  // The last answer stays while the next is on its way, and while the connection is down.
  const last = useRef(resource.data);
  last.current = resource.data ?? last.current;
  return { ...resource, data: last.current, error: last.current ? undefined : resource.error };
}

/** The same, as `RichText` takes them. */
export function useFieldChoices(policyId: string, form: DraftForm, language: string): FieldChoice[] {
  const { data } = useDraftFields(policyId, form, language);
  return useMemo(
    () => [
      ...(data?.fields ?? []).map(({ key, label, text, inText }) => ({ key, label, value: text && inText })),
      ...(data?.strays ?? []).flatMap(({ key, inText }) => (inText ? { key, label: key, value: inText } : [])),
    ],
    [data],
  );
}
