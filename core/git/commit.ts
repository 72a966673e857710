import type { PolicyFile } from '../policies/policy-file.ts';

export interface Commit {
  hash: string;
  /** The policy's file as it was called then, from the top of the repository. */
  path: string;
  author: string;
  email: string;
  message: string;
  /** When it was committed, which after a rebase is later than when it was written. ISO 8601. */
  date: string;
  /** A shallow clone ended here, so an earlier commit may have made the change. */
  isUncertain: boolean;
}

/** A policy's file and its translations, as a commit left them. */
export interface PastRevision {
  commit: Commit;
  files: PolicyFile[];
}

/** What a checkout says of a policy's file, together with its translations. */
export interface Provenance {
  /** The last to change any of them. Null if one is untracked, or has changed since. */
  commit: Commit | null;
  /** Oldest first, and only where the history was asked for. */
  past?: PastRevision[];
}

export const shortHash = ({ hash }: Pick<Commit, 'hash'>): string => hash.slice(0, 7);
