import type { CustomField } from '../../db/schema/document-types.ts';
import { phrase } from '../languages/phrase.ts';

export type BuiltInField = Pick<CustomField, 'key' | 'label' | 'type'>;

/** Ackord works these out, and nothing stores what an author says of them. */
export const SYSTEM_FIELDS = [
  { key: 'protocol_code', label: phrase('Protocol code').template, type: 'text' },
  { key: 'version', label: phrase('Version').template, type: 'text' },
  { key: 'approval_date', label: phrase('Approval date').template, type: 'date' },
  { key: 'publication_date', label: phrase('Publication date').template, type: 'date' },
] as const satisfies BuiltInField[];

/** Every type has these. The effective date is kept with the version, and the others are the policy's settings. */
export const STANDARD_FIELDS = [
  { key: 'owner', label: phrase('Owner').template, type: 'person' },
  { key: 'effective_date', label: phrase('Effective date').template, type: 'date' },
  { key: 'departments', label: phrase('Departments').template, type: 'choices' },
  { key: 'review_cadence', label: phrase('Review cadence').template, type: 'number' },
  { key: 'tags', label: phrase('Tags').template, type: 'choices' },
] as const satisfies BuiltInField[];

export type BuiltInKey = (typeof SYSTEM_FIELDS | typeof STANDARD_FIELDS)[number]['key'];

const bare = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** The field that a name means, however it is spaced or capitalized. */
export const fieldNamed = <Field extends BuiltInField>(fields: readonly Field[], name: string): Field | undefined =>
  fields.find(({ key }) => bare(key) === bare(name));
