import type { Row } from '../../db/schema/index.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import type { Context } from '../context.ts';
import { audit } from '../evidence/audit.ts';
import { type Findings, WHOLE_FILE } from '../files/faults.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import type { Version } from '../policies/policy-record.ts';
import { cleanLine, cleanLines, shorten } from '../text.ts';
import { toIso } from '../time.ts';
import type { Commit } from './commit.ts';

const MAX_MESSAGE = 2000;
const MAX_LINE = 500;

const line = (text: string) => shorten(cleanLine(text), MAX_LINE);

const asCommit = ({ versionId: _, committedAt, ...row }: Row<'commits'>): Commit => ({
  ...row,
  date: toIso(committedAt),
});

/** Says where a version came from, unless that is known already. The caller has checked that the actor may edit it. */
export async function recordCommit(context: Context, versionId: string, commit: Commit): Promise<void> {
  await context.store.write(async (tx) => {
    const row = {
      versionId,
      hash: commit.hash,
      path: line(commit.path),
      author: line(commit.author),
      email: line(commit.email),
      message: shorten(cleanLines(commit.message), MAX_MESSAGE),
      committedAt: Date.parse(commit.date),
      isUncertain: commit.isUncertain,
    };
    const added = await tx.insert(tx.tables.commits).values(row).onConflictDoNothing().returning();
    if (added.length > 0)
      await audit(tx, context, { action: 'version.commit_recorded', objectId: versionId, after: asCommit(row) });
  });
}

/** The commit of the version that holds a file's text. One that is not yet published takes the file's. */
export async function traceVersion(
  context: Context,
  { version, isNew }: { version: Version; isNew: boolean },
  { name, git }: PolicyFile,
  findings: Findings,
  commit = git?.commit,
): Promise<Commit | null> {
  if (commit && version.state !== 'published') await recordCommit(context, version.id, commit);
  if (commit === null && isNew)
    findings.warn(
      { file: name, line: WHOLE_FILE },
      'It is untracked or has uncommitted changes, so its version records no commit.',
    );
  return (await loadCommits(context.store.read, [version.id])).get(version.id) ?? null;
}

/** By version. */
export async function loadCommits(db: Reader, versionIds: string[]): Promise<Map<string, Commit>> {
  const { commits } = db.tables;
  const rows = await db
    .select()
    .from(commits)
    .where(oneOf(db, commits.versionId, versionIds));
  return new Map(rows.map((row) => [row.versionId, asCommit(row)]));
}
