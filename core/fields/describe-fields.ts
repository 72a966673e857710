import { isDeepStrictEqual } from 'node:util';
import type { Reader } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { readDate, readLanguage } from '../files/read-values.ts';
import { ENGLISH, translatorFor } from '../languages/translate.ts';
import type { VersionAddress } from '../policies/change-working.ts';
import type { DraftForm } from '../policies/draft-form.ts';
import { startingVersionOf } from '../policies/load-content.ts';
import { type PolicyRecord, requireVersion, unknownPolicy, type Version } from '../policies/policy-record.ts';
import { nextFreeLabel } from '../policies/version-labels.ts';
import { misfitOf } from './field-gaps.ts';
import { formatValue } from './format-value.ts';
import { type Field, fieldsOf } from './read-fields.ts';
import { placeableFields, placedValueOf, placeholderOf, type ShownVersion, shownValues } from './shown-values.ts';
import { takeValues } from './take-values.ts';

export interface ShownField extends Field {
  /** The value in English words. Null where there is none. */
  text: string | null;
}

export interface DraftFields {
  /** `inText` is what its token shows in the language asked for. */
  fields: (ShownField & { inText: string; problem: string | null })[];
  /** Values for which the type has no field, or no longer has. */
  strays: { key: string; inText: string | null; problem: string | null }[];
}

export type UnsavedFields = Partial<Pick<DraftForm, 'fields' | 'effectiveDate' | 'size'>> & { language?: string };

const textOf = (field: Field) => formatValue(field, placedValueOf(field), ENGLISH);

export async function readVersionFields(context: Context, address: VersionAddress): Promise<ShownField[]> {
  const record = await requirePolicy(context, address.policyId, 'view');
  const fields = await fieldsOf(context.store.read, record, requireVersion(record, address.versionId));
  return fields.map((field) => ({ ...field, text: textOf(field) }));
}

/** The draft as it would be with these values, and what its tokens would show. An amendment may not be stored yet. */
export async function unsavedDraftOf(context: Context, record: PolicyRecord, form: UnsavedFields) {
  const start = startingVersionOf(record);
  if (!start) throw unknownPolicy();
  const taken = form.fields && (await takeValues(context, record, form.fields));
  const label = nextFreeLabel(record.lastPublished, form.size ?? 'material', record.versions);
  const blank = { approvedAt: null, publishedAt: null, effectiveAt: null, effectiveDate: null, placedValues: null };
  const stored: ShownVersion = start.state === 'published' ? { ...start, ...blank, state: 'draft', label } : start;
  const { effectiveDate = stored.effectiveDate } = form;
  const draft: ShownVersion = {
    ...stored,
    placedValues: start === record.working ? stored.placedValues : null,
    fields: taken?.values ?? stored.fields,
    effectiveDate: effectiveDate ? readDate('effective_date', effectiveDate) : null,
  };
  const language = readLanguage('language', form.language ?? start.language);
  return {
    draft,
    language,
    problems: taken?.problems,
    values: await shownValues(context.store.read, record, draft, language),
  };
}

/** For the editor. Nothing is stored. */
export async function previewFields(context: Context, policyId: string, form: UnsavedFields): Promise<DraftFields> {
  const record = await requirePolicy(context, policyId, 'edit');
  const { draft, language, problems, values } = await unsavedDraftOf(context, record, form);
  const fields = await fieldsOf(context.store.read, record, draft);
  const t = await translatorFor(language);
  const problemOf = (key: string) => problems?.get(key)?.message ?? null;
  return {
    fields: fields.map((field) => ({
      ...field,
      text: textOf(field),
      inText: values.get(field.key) ?? formatValue(field, placedValueOf(field), t) ?? placeholderOf(field, t),
      problem: problemOf(field.key) ?? misfitOf(field),
    })),
    strays: Object.keys(form.fields ?? draft.fields ?? {})
      .filter((key) => !fields.some((field) => field.isCustom && field.key === key))
      .map((key) => ({ key, inText: values.get(key) ?? null, problem: problemOf(key) })),
  };
}

/** A sentence for each of the versions' own values that differs, whether or not a text shows it. */
export async function describeFieldChanges(db: Reader, record: PolicyRecord, earlier: Version, later: Version) {
  const [before, after] = [await placeableFields(db, record, earlier), await placeableFields(db, record, later)];
  const changes = [...new Map([...before, ...after].map((field) => [field.key, field])).values()]
    .filter(({ key }) => !isDeepStrictEqual(earlier.fields?.[key], later.fields?.[key]))
    .map(({ key, label }) => {
      const [was, is] = [before, after].map((fields) => fields.filter((field) => field.key === key).map(textOf)[0]);
      return `${label} changes from ${was ?? '(none)'} to ${is ?? '(none)'}.`;
    });
  const { effectiveDate } = later;
  const isRescheduled = effectiveDate && effectiveDate !== earlier.effectiveDate;
  return isRescheduled ? [...changes, `The effective date becomes ${ENGLISH.date(effectiveDate)}.`] : changes;
}
