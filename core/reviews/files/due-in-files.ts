import { Findings } from '../../files/faults.ts';
import { keyFrom } from '../../policies/identify-policies.ts';
import type { PolicyFile } from '../../policies/policy-file.ts';
import { pairTranslations } from '../../policies/read-translations.ts';
import type { CalendarDate } from '../../time.ts';
import { type DueReview, inOrderOfDate, reviewDueOn } from '../due-review.ts';
import { dateAfterReview } from '../review-dates.ts';
import { readReviewedFile, stopIfFaulty } from './reviewed-files.ts';

/** Where each file's review stands on a day. Drafts, retired policies and translations have none. */
export async function dueInFiles(
  files: PolicyFile[],
  request: { at: CalendarDate; within?: number; encoding?: string },
) {
  const findings = new Findings();
  const reviews: DueReview[] = [];
  for (const { file } of pairTranslations(files)) {
    const read = await findings.attempt({ file: file.name, line: 1 }, () => readReviewedFile(file, request.encoding));
    if (!read || read.entry.status === 'draft' || read.entry.status === 'retired') continue;
    const { entry, reviewEvery } = read;
    const { faults, warnings } = read.findingsOn('last_reviewed', 'next_review', 'review_every');
    findings.faults.push(...faults);
    findings.warnings.push(...warnings);
    const { owner = null, lastReviewed = null, nextReview } = entry.settings;
    const review = {
      key: entry.key ?? keyFrom(entry.stem),
      organization: entry.organization ?? null,
      title: entry.content.title,
      version: entry.label,
      owner,
      file: file.name,
      lastReviewed,
      nextReview: nextReview ?? (lastReviewed && dateAfterReview(lastReviewed, reviewEvery)),
      reviewEvery,
    };
    reviews.push(reviewDueOn(review, request.at, request.within));
  }
  stopIfFaulty(findings, 'The reviews cannot be listed');
  return { reviews: inOrderOfDate(reviews), warnings: findings.warnings };
}
