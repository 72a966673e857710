import type { Kit } from '../kit.ts';
import type { definePolicies } from './policies.ts';

export function defineCommits({ table, text, instant, flag }: Kit, { versions }: ReturnType<typeof definePolicies>) {
  /** The Git commit that a version came from. Kept apart from the frozen version, so that erasure can reach it. */
  const commits = table('commits', {
    versionId: text()
      .primaryKey()
      .references(() => versions.id),
    hash: text().notNull(),
    /** The policy's file, from the top of the repository. */
    path: text().notNull(),
    author: text().notNull(),
    email: text().notNull(),
    message: text().notNull(),
    committedAt: instant().notNull(),
    /** A shallow clone ended at this commit, so an earlier one may have made the change. */
    isUncertain: flag().notNull(),
  });

  return { commits };
}
