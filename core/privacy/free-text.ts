import { and, eq, getTableColumns, inArray, isNotNull, or, type SQL } from 'drizzle-orm';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import { oneOf } from '../../db/sets.ts';
import type { Reader, Transaction } from '../../db/store.ts';
import { isPresent } from '../collections.ts';
import { contentHashOf } from '../policies/version-content.ts';
import { type Mentions, REDACTED } from './mentions.ts';
import { windowsOver } from './windows.ts';

type Values = Record<string, unknown>;

/** Columns in which anyone may have written anyone's name, and which the log does not vouch for. */
interface Place {
  table: SQLiteTable;
  key: string[];
  columns: string[];
  /** What tells whose policy or record a row is, for legal holds. */
  about?: string;
  only?: SQL;
  /** What else must change with the text. */
  follow?(row: Values): Values;
}

function place<Table extends SQLiteTable, Name extends keyof Table['$inferSelect'] & string>(
  table: Table,
  key: Name[],
  columns: Name[],
  more: { about?: Name; only?: SQL; follow?(row: Table['$inferSelect']): Values } = {},
): Place {
  return { table, key, columns, ...more };
}

function placesIn(db: Reader): Place[] {
  const { tables } = db;
  const { versions, versionTexts } = tables;
  // Approvals and publishing rest on the text of a working draft, so that is left to its author.
  const isPastDraft = oneOf(db, versions.state, ['replaced', 'discarded', 'rejected']);
  const pastDrafts = db.select({ id: versions.id }).from(versions).where(isPastDraft);
  return [
    place(tables.announcements, ['id'], ['note'], { about: 'policyId' }),
    place(tables.apiTokens, ['id'], ['name']),
    place(tables.briefs, ['id'], ['note'], { about: 'policyId' }),
    place(tables.chatBriefings, ['id'], ['content']),
    place(tables.commentPlaces, ['commentId'], ['anchor']),
    place(tables.commits, ['versionId'], ['author', 'email', 'message', 'path'], {
      about: 'versionId',
      // A commit's author is one person, so either of the two gives away the other.
      follow: ({ author, email }) => ([author, email].includes(REDACTED) ? { author: REDACTED, email: REDACTED } : {}),
    }),
    place(tables.evidenceFiles, ['id'], ['name', 'note'], { about: 'policyId' }),
    place(tables.googleSync, ['id'], ['stop', 'summary']),
    place(tables.hrEvents, ['id'], ['notes']),
    place(tables.laterExtras, ['versionId'], ['extra'], { about: 'versionId' }),
    place(tables.legalHolds, ['id'], ['reason']),
    place(tables.nudgeTasks, ['id'], ['errand']),
    place(tables.originals, ['versionId'], ['name', 'remarks'], { about: 'versionId' }),
    place(tables.outbox, ['id'], ['setbacks']),
    place(tables.passkeys, ['id'], ['name']),
    place(tables.policies, ['id'], ['owner', 'tags', 'citations', 'linkedAs'], { about: 'id' }),
    place(tables.providers, ['id'], ['lastFault']),
    place(tables.templates, ['id'], ['name', 'description']),
    place(tables.templateVersions, ['templateId', 'number'], ['note']),
    place(tables.waiverReasons, ['waiverId'], ['request', 'decision', 'ending'], { about: 'waiverId' }),
    place(tables.webhookEndpoints, ['id'], ['name']),
    place(versions, ['id'], ['changeSummary', 'reason', 'extra', 'fields', 'placedValues'], {
      about: 'id',
      only: isPastDraft,
    }),
    place(
      versionTexts,
      ['versionId', 'language'],
      ['title', 'description', 'clauses', 'quiz', 'changeSummary', 'markdown'],
      {
        about: 'versionId',
        only: inArray(versionTexts.versionId, pastDrafts),
        // Documents are cached by this hash, which a published version may share.
        follow: (text) => ({ contentHash: contentHashOf({ ...text, clauses: text.clauses.map((each) => each.text) }) }),
      },
    ),
  ];
}

export interface Redaction {
  aboutId: string | null;
  apply(tx: Transaction): Promise<void>;
}

/** One for each row that mentions the person. */
export async function findRedactions(db: Reader, mentions: Mentions): Promise<Redaction[]> {
  const redactions: Redaction[] = [];
  for (const { table, key, columns, about, only, follow } of placesIn(db)) {
    const columnOf = (name = '') => getTableColumns(table)[name] as SQLiteColumn;
    const hasText = or(...columns.map((name) => isNotNull(columnOf(name))));
    const fields = Object.fromEntries(
      [...key, ...columns, about].filter(isPresent).map((name) => [name, columnOf(name)]),
    );
    for await (const window of windowsOver(db, columnOf(key[0]))) {
      const rows: Values[] = await db
        .select(fields)
        .from(table)
        .where(and(window, only, hasText));
      for (const row of rows.filter((each) => columns.some((name) => mentions.areIn(each[name])))) {
        const isThisRow = and(...key.map((name) => eq(columnOf(name), row[name])));
        redactions.push({
          aboutId: about ? (row[about] as string | null) : null,
          // From the row as it is by then, since other steps of the erasure change or delete some.
          async apply(tx) {
            const [latest]: Values[] = await tx.select().from(table).where(isThisRow);
            if (!latest) return;
            const change = Object.fromEntries(columns.map((name) => [name, mentions.redact(latest[name])]));
            await tx
              .update(table)
              .set({ ...change, ...follow?.({ ...latest, ...change }) })
              .where(isThisRow);
          },
        });
      }
    }
  }
  return redactions;
}
