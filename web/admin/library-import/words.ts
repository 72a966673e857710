import type { BatchSummary, ShownItem, ShownMatch } from '../../server/api-types.ts';
import { formatCount } from '../../ui/format.ts';
import { plural } from '../parts/words.ts';

export const IMPORT_PAGE = '/admin/policies/import';
export const pageOfBatch = (id: string) => `${IMPORT_PAGE}/${id}`;
export const pageOfItem = (id: string, itemId: string) => `${IMPORT_PAGE}/${id}/${itemId}`;
export const pathOfBatch = (id: string) => `/library-imports/${encodeURIComponent(id)}`;
export const pathOfItem = (id: string, itemId: string) => `${pathOfBatch(id)}/items/${encodeURIComponent(itemId)}`;

/** With its folder, where every file is called the same. */
export const nameIn = (path: string): string =>
  path
    .split('/')
    .slice(/\/index\.\w+$/i.test(path) ? -2 : -1)
    .join('/');

export const CONCERNS: Record<ShownItem['concerns'][number]['kind'], string> = {
  unreadable: 'Cannot be read',
  fault: 'Fault',
  no_text: 'Scan',
  tracked_change: 'Tracked changes',
  comment: 'Comments',
  nearly_empty: 'Nearly empty',
  confidential: 'Confidential',
};

export const LIKENESSES: Record<ShownMatch['likeness'], [label: string, opening: string]> = {
  same_file: ['Duplicate', 'The same file as'],
  same_text: ['Duplicate', 'The same text as'],
  similar_text: ['Near duplicate', 'Nearly the same text as'],
  same_key: ['Same key', 'The same key as'],
  same_title: ['Same title', 'The same title as'],
};

export const isWorking = ({ stage, counts }: BatchSummary): boolean => stage === 'sorting' || counts.waiting > 0;

export const needAttention = (count: number): string => `${plural(count, 'file needs', 'files need')} attention`;

export function standingOf({ stage, counts }: BatchSummary): string {
  if (stage === 'receiving') return 'The upload did not finish';
  if (stage === 'sorting') return 'Looking through the files';
  const parts = [
    counts.waiting > 0 && `${formatCount(counts.waiting)} to go`,
    `${formatCount(counts.imported)} imported`,
    counts.attention > 0 && `${plural(counts.attention, 'needs', 'need')} attention`,
    counts.skipped > 0 && `${formatCount(counts.skipped)} skipped`,
  ];
  return parts.filter(Boolean).join(' · ');
}
