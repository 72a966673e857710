import type { ReviewState } from '../../db/schema/policies.ts';
import type { Policy, PolicyRecord } from '../policies/policy-record.ts';
import { addDays, addMonths, type CalendarDate, dateAt } from '../time.ts';

export const MAX_REVIEW_MONTHS = 120;

type Reviewed = Pick<Policy, 'lastReviewed' | 'nextReview' | 'reviewEvery' | 'reviewState' | 'createdAt'>;

export const reviewStateOf = ({ reviewState }: Pick<Policy, 'reviewState'>): ReviewState =>
  reviewState ?? { recordedOn: null, followed: null, met: null };

export const isSetByHand = (policy: Reviewed): boolean =>
  policy.nextReview !== null && policy.nextReview !== reviewStateOf(policy).followed;

/** The day on which a review begins to be near. A month's notice of a monthly one would never end. */
export const noticeOf = (nextReview: CalendarDate, reviewEvery: number | null): CalendarDate =>
  addDays(nextReview, reviewEvery === 1 ? -7 : -30);

export const REVIEW_STANDINGS = ['none', 'later', 'near', 'overdue'] as const;
export type ReviewStanding = (typeof REVIEW_STANDINGS)[number];

export function standingOfReview(
  { nextReview, reviewEvery }: Pick<Reviewed, 'nextReview' | 'reviewEvery'>,
  today: CalendarDate,
  /** Days of notice, in the place of the usual. */
  within?: number,
): ReviewStanding {
  if (nextReview === null) return 'none';
  if (nextReview < today) return 'overdue';
  const notice = within === undefined ? noticeOf(nextReview, reviewEvery) : addDays(nextReview, -within);
  return notice <= today ? 'near' : 'later';
}

/** Recorded here, or only entered: as from before Ackord had the policy, or from since. */
export const REVIEW_SOURCES = ['recorded', 'before_ackord', 'entered'] as const;
export type ReviewSource = (typeof REVIEW_SOURCES)[number];

export function sourceOfReview(policy: Reviewed): ReviewSource | null {
  if (policy.lastReviewed === null) return null;
  if (policy.lastReviewed === reviewStateOf(policy).recordedOn) return 'recorded';
  return policy.lastReviewed <= dateAt(policy.createdAt, 'UTC') ? 'before_ackord' : 'entered';
}

/** A day that the later month lacks, such as 29 February, becomes its last. */
export const dateAfterReview = (day: CalendarDate, reviewEvery: number | null): CalendarDate | null =>
  reviewEvery === null ? null : addMonths(day, reviewEvery);

/**
 * The date that follows from the cadence. It counts from the last review or material amendment, and with
 * neither from the first publication, which may only have been the import of a much older text.
 */
export function followingDate({ policy, versions }: PolicyRecord, zone: string): CalendarDate | null {
  const [first, ...amendments] = versions
    .filter(({ state, withdrawnAt }) => state === 'published' && withdrawnAt === null)
    .filter(({ approvalBasis }) => approvalBasis !== 'imported')
    .filter(({ size }, index) => size === 'material' || index === 0)
    .map(({ publishedAt, createdAt }) => dateAt(publishedAt ?? createdAt, zone));
  if (!first) return null;
  const looks = policy.lastReviewed ? [...amendments, policy.lastReviewed] : amendments;
  return dateAfterReview(looks.sort().at(-1) ?? first, policy.reviewEvery);
}

/** Those of a file's dates that a review in Ackord has overtaken, and which another import must not bring back. */
export function outdatedDates(policy: Reviewed, given: Partial<Pick<Policy, 'lastReviewed' | 'nextReview'>>) {
  const { recordedOn, met } = reviewStateOf(policy);
  const isBy = (date: string | null | undefined, limit: string | null) => !!date && !!limit && date <= limit;
  const { lastReviewed, nextReview } = given;
  const isOutdated = {
    lastReviewed: isBy(lastReviewed, recordedOn),
    nextReview: isBy(nextReview, met) || isBy(nextReview, recordedOn),
  };
  return (['lastReviewed', 'nextReview'] as const).filter(
    (field) => isOutdated[field] && given[field] !== policy[field],
  );
}
