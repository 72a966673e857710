import type { PolicyOverview } from '../../server/api-types.ts';

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export const CLASSIFICATIONS: Record<PolicyOverview['classification'], { label: string; hint: string }> = {
  public: { label: 'Public', hint: 'It may be shared outside the organization.' },
  internal: { label: 'Internal', hint: 'It stays within the organization.' },
  confidential: {
    label: 'Confidential',
    hint: 'Only those it applies to and those responsible for it can see it. It is never announced.',
  },
};

export const STATUSES: Record<PolicyOverview['status'], string> = {
  published: 'Published',
  scheduled: 'Scheduled',
  draft: 'Draft',
  retired: 'Retired',
};
