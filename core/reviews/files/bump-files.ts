import { type Finding, Findings, unreadable } from '../../files/faults.ts';
import { factsIn } from '../../policies/facts-in-text.ts';
import { placeOf } from '../../policies/identify-policies.ts';
import type { PolicyFile } from '../../policies/policy-file.ts';
import { originalOf, pairTranslations } from '../../policies/read-translations.ts';
import { hasFallen, raiseMinor, roseWithinMajor } from '../../policies/version-labels.ts';
import { cleanLine, quoted } from '../../text.ts';
import type { CalendarDate } from '../../time.ts';
import { readNote } from '../record-review.ts';
import { dateAfterReview } from '../review-dates.ts';
import { checkReview, openFile, writeReview } from './bump-file.ts';
import { readReviewedFile, stopIfFaulty } from './reviewed-files.ts';
import type { Revision } from './revision.ts';
import { wordingFor } from './wording.ts';

export interface FileReview {
  at: CalendarDate;
  by?: string;
  note?: string;
  encoding?: string;
}

export interface BumpedFile {
  file: string;
  /** Why it was left as it is, unless it was `reviewed`. */
  outcome: 'reviewed' | 'already reviewed' | 'draft' | 'retired' | 'out of date';
  previousVersion: string | null;
  version: string | null;
  nextReview: CalendarDate | null;
  bytes?: Uint8Array;
}

/** Works out each file as it is after a review, and writes none. A fault in any of them refuses them all. */
export async function bumpFiles(
  files: PolicyFile[],
  given: FileReview,
): Promise<{ files: BumpedFile[]; warnings: Finding[] }> {
  const review = { ...given, by: cleanLine(given.by ?? ''), note: cleanLine(readNote(given.note) ?? '') };
  const findings = new Findings();
  const bumped: BumpedFile[] = [];
  for (const { file, translations } of pairTranslations(files)) {
    const original = await findings.attempt({ file: file.name, line: 1 }, () => bumpOriginal(file, review, findings));
    if (original) bumped.push(original.bumped);
    for (const translation of translations) {
      await findings.attempt({ file: translation.name, line: 1 }, () => {
        if (original?.revision)
          bumped.push(...bumpTranslation(translation, original.revision, original.isAnnual, review));
      });
    }
  }
  stopIfFaulty(findings, 'No file was changed');
  return { files: bumped, warnings: findings.warnings };
}

type Review = FileReview & Pick<Revision, 'by' | 'note'>;

function bumpOriginal(file: PolicyFile, { at, by, note, encoding }: Review, findings: Findings) {
  const { entry, reviewEvery, findingsOn } = readReviewedFile(file, encoding);
  const [fault] = findingsOn('review_every', 'version').faults;
  if (fault) throw unreadable(file.name, fault.line, fault.message);
  const { label, status, settings, content } = entry;
  const { lastReviewed, nextReview = null } = settings;
  const asItIs = { file: file.name, previousVersion: label, version: label, nextReview };
  const left = (outcome: BumpedFile['outcome']) => ({
    bumped: { ...asItIs, outcome },
    revision: null,
    isAnnual: false,
  });
  if (status === 'draft' || status === 'retired') return left(status);
  if (lastReviewed === at) return left('already reviewed');
  if (lastReviewed && lastReviewed > at) {
    const message = `It was last reviewed on ${lastReviewed}, which is after ${at}. Mend that date, or choose a later day.`;
    throw unreadable(file.name, placeOf(entry, 'last_reviewed').line, message);
  }

  const open = openFile(file, encoding);
  const listed = open.outline.table?.history.newest('version').find(raiseMinor);
  const previous = label ?? listed ?? '1.0';
  const version = raiseMinor(previous) ?? previous;
  if (version === previous)
    findings.warn(placeOf(entry, 'version'), `The version ${quoted(previous)} has no number to raise, so it stays.`);
  const { bodyOffset } = open;
  for (const { line, name } of factsIn(open.text.lines.slice(bodyOffset).join('\n')))
    findings.warn(
      { file: file.name, line: bodyOffset + line },
      `The text's own ${quoted(name)} is left as it is. Bring it up to date, or remove it.`,
    );
  const wording = wordingFor(content.language, content.markdown);
  const isAnnual = (reviewEvery ?? 12) === 12;
  const revision = {
    version,
    date: at,
    // A date that was set by hand has been met, even where reviews have no cadence.
    nextReview: dateAfterReview(at, reviewEvery ?? (nextReview ? 12 : null)),
    by,
    note: note || (isAnnual ? wording.annual : wording.periodic),
  };
  const bytes = writeReview(open, revision, wording, false);
  checkReview({ ...file, bytes }, entry, revision, encoding);
  const bumped: BumpedFile = { ...asItIs, outcome: 'reviewed', version, nextReview: revision.nextReview, bytes };
  return { bumped, revision, isAnnual };
}

/** One that was made for an earlier major version is not touched, since that would pass it off as up to date. */
function bumpTranslation(file: PolicyFile, revision: Revision, isAnnual: boolean, review: Review): BumpedFile[] {
  const { label, content } = readReviewedFile(file, review.encoding).entry;
  const open = openFile(file, review.encoding);
  const translates = label ?? open.outline.table?.history.newest('version')[0];
  const about = { file: file.name, previousVersion: label, version: label, nextReview: null };
  if (translates && hasFallen(revision.version, translates) && !roseWithinMajor(translates, revision.version))
    return [{ ...about, outcome: 'out of date' }];
  const wording = wordingFor(originalOf(file.name)?.language ?? '', content.markdown);
  const note = review.note || (isAnnual ? wording.annual : wording.periodic);
  const bytes = writeReview(open, { ...revision, note }, wording, true);
  if (Buffer.compare(bytes, file.bytes) === 0) return [];
  readReviewedFile({ ...file, bytes }, review.encoding);
  return [{ ...about, outcome: 'reviewed', version: label && revision.version, bytes }];
}
