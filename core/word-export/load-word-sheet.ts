import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { notFound } from '../errors.ts';
import { shownValues } from '../fields/shown-values.ts';
import { translatorFor } from '../languages/translate.ts';
import { paperOf } from '../pdf/paper.ts';
import { CLASSIFICATIONS, MARKS } from '../pdf/policy-sheet.ts';
import { describeVersions } from '../policies/list-versions.ts';
import { loadText } from '../policies/load-content.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import type { TextContent } from '../policies/version-content.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { propertiesOf } from './provenance.ts';
import type { WordSheet } from './word-sheet.ts';

/** The caller has checked who may see it. */
export async function loadWordSheet(
  db: Reader,
  record: PolicyRecord,
  { version, language, at }: { version: Version; language: string; at: number },
): Promise<{ sheet: WordSheet; text: TextContent }> {
  const text = await loadText(db, version, language);
  if (!text) throw notFound('unknown_text', 'This version has no text in that language.');
  const { key, organizationId, classification } = record.policy;
  const { title, markdown, files } = text;
  const hashes = files.filter(({ use }) => use === 'image').map(({ hash }) => hash);
  const images = await db
    .select()
    .from(db.tables.files)
    .where(oneOf(db, db.tables.files.hash, hashes));
  const units = await loadUnitTree(db);
  const { name, code } = units.get(organizationId);
  const marked = MARKS[(await describeVersions(db, record, at))(version).status];
  const t = await translatorFor(language);
  const sheet = {
    title,
    language,
    markdown,
    fields: Object.fromEntries(await shownValues(db, record, version, language)),
    files,
    images: Object.fromEntries(images.map(({ hash, bytes }) => [hash, bytes])),
    paper: paperOf(units, organizationId),
    organization: name,
    header: [name, t(CLASSIFICATIONS[classification]), ...(marked ? [t(marked.mark)] : [])].join(' · '),
    footer: `${key} · ${t('Version {version}', { version: version.label })}`,
    properties: propertiesOf({ key, organization: code, label: version.label, versionId: version.id, language }),
  };
  return { sheet, text };
}
