import type { Row } from '../../db/schema/index.ts';

type Person = Row<'people'>;

const NAME = 'Erased person';

export const STAYS_ERASED = 'That person has been erased, and their record cannot be used again. Add a new one.';

/** What exports and links call an erased person. It is the random end of the id that the log knows them by. */
export const labelOf = (personId: string): string => `erased-${personId.slice(-12)}`;

export const isErased = ({ id, rosterId }: Pick<Person, 'id' | 'rosterId'>): boolean => rosterId === labelOf(id);

/** For where the row is not at hand. */
export const looksErased = (reference: string, name?: string): boolean =>
  name === NAME && reference.startsWith(labelOf(''));

/** Evidence refers to the row, so it stays. The type makes sure that a new column is not forgotten here. */
export const tombstoneOf = (personId: string): Omit<Person, 'id' | 'createdAt'> => ({
  rosterId: labelOf(personId),
  name: NAME,
  nameKey: NAME.toLowerCase(),
  email: null,
  emailChangedAt: null,
  jobTitle: null,
  department: null,
  location: null,
  employmentType: null,
  groups: [],
  managerId: null,
  language: null,
  chosenLanguage: null,
  timeZone: null,
});
