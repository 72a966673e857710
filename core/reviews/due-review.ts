import { type CalendarDate, daysBetween } from '../time.ts';
import { type ReviewStanding, standingOfReview } from './review-dates.ts';

const STATUSES = { overdue: 'overdue', near: 'approaching', later: 'later', none: 'undated' } as const;

/** One line of the review schedule, for a policy in the database or in a file. */
export interface DueReview {
  key: string;
  organization: string | null;
  title: string;
  version: string | null;
  owner: string | null;
  file: string | null;
  lastReviewed: CalendarDate | null;
  nextReview: CalendarDate | null;
  /** In months. */
  reviewEvery: number | null;
  status: (typeof STATUSES)[ReviewStanding];
  /** Negative once it is overdue. */
  daysLeft: number | null;
}

export const DUE_STATUSES = Object.values(STATUSES);

export const reviewDueOn = (
  review: Omit<DueReview, 'status' | 'daysLeft'>,
  today: CalendarDate,
  within?: number,
): DueReview => ({
  ...review,
  status: STATUSES[standingOfReview(review, today, within)],
  daysLeft: review.nextReview === null ? null : daysBetween(today, review.nextReview),
});

/** Those with no date come last. */
export function inOrderOfDate(reviews: DueReview[]): DueReview[] {
  const rankOf = ({ nextReview, key, organization }: DueReview) => `${nextReview ?? 'none'} ${key} ${organization}`;
  return reviews.toSorted((a, b) => Number(rankOf(a) > rankOf(b)) - Number(rankOf(a) < rankOf(b)));
}
