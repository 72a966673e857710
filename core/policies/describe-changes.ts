import { isDeepStrictEqual } from 'node:util';
import { and, eq } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { groupBy, isPresent } from '../collections.ts';
import { compareFiles } from '../documents/compare-files.ts';
import { phrase } from '../languages/phrase.ts';
import type { Translate } from '../languages/translate.ts';
import type { LedgerRow } from '../obligations/ledger.ts';
import { someOf } from '../obligations/wording.ts';
import { isOrWas, keptIdOf } from '../people/aliases.ts';
import { isWithdrawn } from './in-force.ts';

/** How a version differs from the one that a person last signed. */
export interface ChangesSince {
  versionId: string;
  version: string;
  summary: string;
}

/** By obligation id, for each whose policy the person has signed before. */
export async function describeChanges(
  db: Reader,
  t: Translate,
  personId: string,
  rows: LedgerRow[],
): Promise<Map<string, ChangesSince>> {
  const changes = new Map<string, ChangesSince>();
  if (rows.length === 0) return changes;
  const { acknowledgements: records, versions, versionTexts } = db.tables;
  const policyIds = rows.map(({ policyId }) => policyId);
  const signed = await db
    .select({ policyId: records.policyId, subjectId: keptIdOf(db, records.subjectId), versionId: records.versionId })
    .from(records)
    .where(isOrWas(db, records.personId, personId))
    .orderBy(records.recordedAt, records.position, records.id);
  if (!signed.some(({ policyId }) => policyIds.includes(policyId))) return changes;
  const texts = await db
    .select({
      id: versions.id,
      policyId: versions.policyId,
      label: versions.label,
      isWithdrawn: isWithdrawn(db, versions, Number.MAX_SAFE_INTEGER).mapWith(Boolean),
      summary: versions.changeSummary,
      language: versionTexts.language,
      translated: versionTexts.changeSummary,
    })
    .from(versions)
    .innerJoin(versionTexts, eq(versionTexts.versionId, versions.id))
    .where(and(oneOf(db, versions.policyId, policyIds), eq(versions.state, 'published')))
    .orderBy(versions.sequence);

  for (const row of rows) {
    const last = signed.findLast(({ policyId, subjectId }) => policyId === row.policyId && subjectId === row.subjectId);
    const history = [
      ...groupBy(
        texts.filter(({ policyId }) => policyId === row.policyId),
        ({ id }) => id,
      ).values(),
    ].flatMap(
      (languages) =>
        languages.find(({ language }) => language === row.language) ??
        languages.slice(0, 1).map((text) => ({ ...text, translated: null })),
    );
    const from = history.findIndex(({ id }) => id === last?.versionId);
    const before = history[from];
    if (!before) continue;
    const later = history
      .slice(from + 1, history.findIndex(({ id }) => id === row.versionId) + 1)
      .filter((text) => !text.isWithdrawn);
    const written = [...new Set(later.map(({ translated, summary }) => translated ?? summary).filter(isPresent))].join(
      ' ',
    );
    const summary =
      before.id === row.versionId
        ? t('The text has not changed since you last signed it.')
        : t('Changed since you signed version {version}: {what}', {
            version: before.label,
            what: written || (await summarize(db, t, before.id, row)),
          });
    changes.set(row.id, { versionId: before.id, version: before.label, summary });
  }
  return changes;
}

/** For when the author wrote no summary. */
async function summarize(db: Reader, t: Translate, beforeId: string, row: LedgerRow): Promise<string> {
  const sections = await changedSections(db, t, beforeId, row);
  const others = await changedBesideText(db, t, beforeId, row);
  // What is not in the text is the easiest to miss, so it is the last to be cut short.
  const names = [...others, ...sections];
  return `${names.length > 0 ? someOf(t, names, 4) : t('details of its wording or links')}.`;
}

const FILE_CHANGES = {
  added: phrase('the file “{name}” (added)'),
  removed: phrase('the file “{name}” (removed)'),
  replaced: phrase('the file “{name}” (replaced)'),
};

async function changedBesideText(
  db: Reader,
  t: Translate,
  beforeId: string,
  { versionId: afterId, language }: LedgerRow,
): Promise<string[]> {
  const { versionTexts } = db.tables;
  const { versionId, title, clauses, quiz, files } = versionTexts;
  const texts = await db
    .select({ versionId, language: versionTexts.language, title, clauses, quiz, files })
    .from(versionTexts)
    .where(oneOf(db, versionId, [beforeId, afterId]))
    .orderBy(versionTexts.language);
  // The earlier version may not have been in the reader's language.
  const pairs = [...groupBy(texts, (text) => text.language).values()].filter((pair) => pair.length === 2);
  const pair = pairs.find(([text]) => text?.language === language) ?? pairs[0];
  const [before, after] = [beforeId, afterId].map((id) => pair?.find((text) => text.versionId === id));
  if (!before || !after) return [];
  const hasChanged = (part: keyof typeof before) => !isDeepStrictEqual(before[part], after[part]);
  return [
    ...(hasChanged('title') ? [t('the title')] : []),
    ...(hasChanged('clauses') ? [t('the statements to tick')] : []),
    ...(hasChanged('quiz') ? [t('the quiz')] : []),
    ...compareFiles(before.files, after.files).map(({ name, change }) => t(FILE_CHANGES[change], { name })),
  ];
}

async function changedSections(
  db: Reader,
  t: Translate,
  beforeId: string,
  { versionId: afterId, language }: LedgerRow,
): Promise<string[]> {
  const { passages } = db.tables;
  const rows = await db
    .select()
    .from(passages)
    .where(and(oneOf(db, passages.versionId, [beforeId, afterId]), eq(passages.language, language)))
    .orderBy(passages.id);
  const textIn = (section: typeof rows, id: string) =>
    section
      .filter(({ versionId }) => versionId === id)
      .map(({ text }) => text)
      .join();
  const changed = [...groupBy(rows, ({ heading }) => heading)].filter(
    ([, section]) => textIn(section, beforeId) !== textIn(section, afterId),
  );
  const names = changed.map(([heading]) => (heading ? t('“{title}”', { title: heading }) : t('the opening text')));
  if (rows.some(({ versionId }) => versionId === beforeId)) return names;
  // With nothing to compare in this language, the text may have changed anywhere.
  return [t('details of its wording or links')];
}
