import { ApiError } from '../../../ui/request.ts';

/** Uneven, so that a restarted server is not met by every window at once. */
export const backOffMs = (failures: number): number => Math.min(8000, 250 * 2 ** failures) * (0.5 + Math.random() / 2);

/** Ackord itself has said no, so trying again would not help. */
export const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.status >= 400 && error.status < 500 && error.status !== 429;
