import { isPresent } from '../../collections.ts';
import { splitFrontMatter } from '../../documents/front-matter.ts';
import { AckordError } from '../../errors.ts';
import { decodeText } from '../../files/decode-text.ts';
import { Findings, unreadable, WHOLE_FILE } from '../../files/faults.ts';
import { dateReadings } from '../../files/read-values.ts';
import { FIELD_NAMES } from '../../policies/field-names.ts';
import { isBlank } from '../../policies/field-reader.ts';
import type { PolicyFile } from '../../policies/policy-file.ts';
import type { PolicyEntry } from '../../policies/read-policy-file.ts';
import type { CalendarDate } from '../../time.ts';
import { addMajorRevision } from './add-major-revision.ts';
import { addListItem, addSection, addTableRow } from './add-revision.ts';
import { spellLike } from './date-spelling.ts';
import { ExactText } from './exact-text.ts';
import { outlineOf } from './find-history.ts';
import { FrontMatterEditor } from './front-matter-editor.ts';
import { readReviewedFile } from './reviewed-files.ts';
import type { Revision } from './revision.ts';
import type { Wording } from './wording.ts';

export type OpenFile = ReturnType<typeof openFile>;

export function openFile(file: PolicyFile, encoding?: string) {
  const split = splitFrontMatter(file.name, decodeText(file, new Findings(), encoding));
  const text = new ExactText(file, encoding);
  const front = new FrontMatterEditor(file.name, text, split);
  const { bodyOffset } = split;
  return { name: file.name, text, front, bodyOffset, outline: outlineOf(text.lines, bodyOffset) };
}

/** Writes a review into a file. A translation takes the rest from its original, so it gains no field or section. */
export function writeReview(open: OpenFile, revision: Revision, wording: Wording, isTranslation: boolean): Uint8Array {
  const { text, front, outline } = open;
  const dateFields = [...front.find(FIELD_NAMES.lastReviewed), ...front.find(FIELD_NAMES.nextReview)];
  const models = dateFields.map(({ value }) => String(value));

  function write(names: readonly string[], value: (old?: string) => string, asNew = value()): void {
    const fields = front.find(names);
    const filled = fields.filter((field) => !isBlank(field.value));
    if (isTranslation && filled.length === 0) return;
    for (const field of filled.length > 0 ? filled : fields.slice(0, 1)) front.set(field, value(String(field.value)));
    if (fields.length === 0) front.add(names[0] ?? '', asNew);
  }
  const spelt = (date: CalendarDate) => (old?: string) => readable(date, [old ?? '', ...models]);
  write(FIELD_NAMES.version, () => revision.version, JSON.stringify(revision.version));
  write(FIELD_NAMES.lastReviewed, spelt(revision.date));
  if (revision.nextReview) write(FIELD_NAMES.nextReview, spelt(revision.nextReview));

  const majorRevisions = front.find(FIELD_NAMES.revisions).find(({ value }) => value === '' || Array.isArray(value));
  if (outline.table) addTableRow(text, outline.table, revision);
  else if (majorRevisions) addMajorRevision(open, majorRevisions, revision);
  else if (!(outline.section && addListItem(text, outline.section, revision)) && !isTranslation)
    addSection(
      text,
      outline,
      revision,
      wording,
      front.find(FIELD_NAMES.title).some(({ value }) => !isBlank(value)),
    );
  front.finish();
  return text.toBytes();
}

/** In the file's spelling, unless an import could then take it for another day, as with 05/06/2027. */
function readable(date: CalendarDate, models: string[]): string {
  const spelt = spellLike(date, models);
  const readings = Object.values(dateReadings(spelt)).filter(isPresent);
  return readings.length > 0 && readings.every((each) => each === date) ? spelt : date;
}

/** YAML has many ways to write a value. If one of them has defeated the edit, the file is refused rather than spoilt. */
export function checkReview(file: PolicyFile, before: PolicyEntry, revision: Revision, encoding?: string): void {
  const kept = ({ key, status, content }: PolicyEntry) => JSON.stringify([key, status, content.title]);
  try {
    const { entry } = readReviewedFile(file, encoding);
    const { outline, front } = openFile(file, encoding);
    const { lastReviewed, nextReview = null } = entry.settings;
    const hasDates = lastReviewed === revision.date && nextReview === revision.nextReview;
    const hasHistory = outline.table || outline.section || front.find(FIELD_NAMES.revisions).length > 0;
    if (entry.label === revision.version && hasDates && hasHistory && kept(entry) === kept(before)) return;
  } catch (error) {
    if (!(error instanceof AckordError)) throw error;
  }
  const advice = 'Write its version and dates as plain "name: value" lines, and close any code block or comment.';
  throw unreadable(file.name, WHOLE_FILE, `The file cannot be edited safely. ${advice}`);
}
