import type { FieldType } from '../../server/api-types.ts';

export const TYPES_PAGE = '/admin/settings/document-types';

/** Without a key, that of a new type. A key may hold any character, so it is no part of the path. */
export const pageOfType = (key?: string): string =>
  `${TYPES_PAGE}/edit${key ? `?${new URLSearchParams({ key })}` : ''}`;

export const FIELD_KINDS: Record<FieldType, string> = {
  text: 'Text',
  number: 'Number',
  date: 'Date',
  boolean: 'Yes or no',
  choice: 'One choice',
  choices: 'Several choices',
  person: 'Person',
};
