import { stringify } from 'yaml';
import { DUE_STATUSES, type DueReview } from '../../core/reviews/due-review.ts';
import { plural } from '../../core/text.ts';
import type { CalendarDate } from '../../core/time.ts';
import { asColumns } from '../output.ts';

function when({ daysLeft }: DueReview): string {
  if (daysLeft === null) return 'no date';
  if (daysLeft === 0) return 'due today';
  return daysLeft < 0 ? `${plural(-daysLeft, 'day')} overdue` : `in ${plural(daysLeft, 'day')}`;
}

/** The closing line counts those that are not shown too. */
export function asTable(shown: DueReview[], all: DueReview[], nameOf: (review: DueReview) => string): string {
  const rows = shown.map((each) => [when(each), each.nextReview ?? '', nameOf(each), each.owner ?? '', each.title]);
  const table = rows.length > 0 ? `${asColumns([['Review', 'Date', 'Policy', 'Owner', 'Title'], ...rows])}\n` : '';
  const counts = DUE_STATUSES.map((status) => `${all.filter((each) => each.status === status).length} ${status}`);
  return `${table}${plural(all.length, 'policy', 'policies')}: ${counts.join(', ')}.`;
}

/** With the names of front matter, and quoted for the older YAML that many tools still read. */
export function asSchedule(reviews: DueReview[], at: CalendarDate): string {
  const entries = reviews.map((review) => ({
    key: review.key,
    organization: review.organization ?? undefined,
    title: review.title,
    file: review.file ?? undefined,
    version: review.version,
    owner: review.owner,
    last_reviewed: review.lastReviewed,
    next_review: review.nextReview,
    status: review.status,
    days_left: review.daysLeft,
  }));
  return stringify({ as_of: at, reviews: entries }, { lineWidth: 0, compat: 'yaml-1.1' }).trimEnd();
}
