import type { PolicyOverview } from '../../server/api-types.ts';

export interface PolicyProps {
  policy: PolicyOverview;
  /** After a change that the page's heading should show. */
  reload(): void;
}

/** In the API. Its page in the console is the same with `/admin` before it. */
export const pathOfPolicy = (id: string): string => `/policies/${encodeURIComponent(id)}`;

export const pathOfVersion = (policyId: string, versionId: string): string =>
  `${pathOfPolicy(policyId)}/versions/${encodeURIComponent(versionId)}`;

export const urlOfFile = (policyId: string, hash: string): string => `/api/v1${pathOfPolicy(policyId)}/files/${hash}`;
