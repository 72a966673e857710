import { isPresent } from '../collections.ts';
import { nameKey } from '../files/names.ts';
import { dateReadings } from '../files/read-values.ts';
import { cleanLine } from '../text.ts';
import type { CalendarDate } from '../time.ts';
import { FIELD_NAMES, REVISION_FIELD_NAMES } from './field-names.ts';

export interface NotedRevision {
  version: string | null;
  /** Null unless `dateAsWritten` can mean only one day. */
  date: CalendarDate | null;
  dateAsWritten: string | null;
  comment: string | null;
  author: string | null;
}

/** What a version's front matter says beyond Ackord's own fields. It is shown as the file's word, and decides nothing. */
export interface FileNotes {
  approver: string | null;
  /** Latest first. */
  revisions: NotedRevision[];
  others: { name: string; value: string }[];
}

const isMap = (value: unknown): value is object => typeof value === 'object' && value !== null && !Array.isArray(value);

const fieldIn = (fields: object, names: string[]) =>
  names.map((name) => Object.entries(fields).find(([key]) => nameKey(key) === nameKey(name))).find(isPresent);

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(', ');
  if (!isMap(value)) return cleanLine(String(value ?? ''));
  return Object.entries(value)
    .map(([name, part]) => `${name}: ${inWords(part)}`)
    .join('; ');
}

export function notesIn(extra: Record<string, unknown>): FileNotes {
  const [approver, listed] = [fieldIn(extra, FIELD_NAMES.approver), fieldIn(extra, FIELD_NAMES.revisions)];
  const history = Array.isArray(listed?.[1]) ? listed[1].filter(isPresent).map(revisionIn) : [];
  const isDated = history.every(({ date }) => date !== null);
  const shown = [approver?.[0], history.length > 0 && listed?.[0]];
  return {
    approver: inWords(approver?.[1]) || null,
    revisions: history.toReversed().sort((a, b) => (isDated ? String(b.date).localeCompare(String(a.date)) : 0)),
    others: Object.entries(extra)
      .filter(([name]) => !shown.includes(name))
      .map(([name, value]) => ({ name, value: inWords(value) })),
  };
}

export const withoutNames = ({ revisions }: FileNotes): FileNotes => ({
  approver: null,
  revisions: revisions.map((revision) => ({ ...revision, author: null })),
  others: [],
});

function revisionIn(entry: unknown): NotedRevision {
  const part = (names: string[]) => (isMap(entry) && inWords(fieldIn(entry, names)?.[1])) || null;
  const [version, dateAsWritten] = [part(REVISION_FIELD_NAMES.version), part(REVISION_FIELD_NAMES.date)];
  const days = new Set(Object.values(dateReadings(dateAsWritten ?? '')).filter(isPresent));
  return {
    version,
    date: days.size === 1 ? ([...days][0] ?? null) : null,
    dateAsWritten,
    comment: part(REVISION_FIELD_NAMES.comment) ?? (version || dateAsWritten ? null : inWords(entry)),
    author: part(REVISION_FIELD_NAMES.author),
  };
}
