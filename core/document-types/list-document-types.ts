import { count, eq } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader } from '../../db/store.ts';
import { abbreviate } from './abbreviations.ts';

export type DocumentType = Row<'documentTypes'> & { isBuiltIn: boolean };

export type TypeName = Pick<DocumentType, 'key' | 'name'>;

const nameOf = (key: string) => key.replace(/^./u, (initial) => initial.toUpperCase());

const BUILT_IN = new Map([
  ['policy', 'POL'],
  ['standard', 'STD'],
  ['procedure', 'PRO'],
  ['guideline', 'GDL'],
]);

/** Any word is a type, so a file may name one that nobody has set up. Its revision is then 0. */
export function asDocumentType(key: string, stored?: Row<'documentTypes'>): DocumentType {
  return {
    key,
    name: nameOf(key),
    abbreviation: BUILT_IN.get(key) ?? abbreviate(key),
    codePattern: null,
    fields: [],
    requiredFields: [],
    revision: 0,
    ...stored,
    isBuiltIn: BUILT_IN.has(key),
  };
}

export async function loadDocumentType(db: Reader, key: string): Promise<DocumentType> {
  const { documentTypes } = db.tables;
  const [stored] = await db.select().from(documentTypes).where(eq(documentTypes.key, key));
  return asDocumentType(key, stored);
}

/** The built-in ones, then those that were set up or that a policy names. */
async function allKeysWith(db: Reader, stored: Iterable<string>): Promise<string[]> {
  const { policies } = db.tables;
  const named = await db.selectDistinct({ type: policies.type }).from(policies);
  return [...new Set([...BUILT_IN.keys(), ...[...stored, ...named.map(({ type }) => type)].sort()])];
}

export async function listDocumentTypes(db: Reader): Promise<DocumentType[]> {
  const stored = new Map((await db.select().from(db.tables.documentTypes)).map((type) => [type.key, type]));
  return (await allKeysWith(db, stored.keys())).map((key) => asDocumentType(key, stored.get(key)));
}

/** The same without their fields, which can be megabytes. */
export async function listTypeNames(db: Reader): Promise<TypeName[]> {
  const { documentTypes } = db.tables;
  const rows = await db.select({ key: documentTypes.key, name: documentTypes.name }).from(documentTypes);
  const stored = new Map(rows.map(({ key, name }) => [key, name]));
  return (await allKeysWith(db, stored.keys())).map((key) => ({ key, name: stored.get(key) ?? nameOf(key) }));
}

export async function countPoliciesOfType(db: Reader, key: string): Promise<number> {
  const { policies } = db.tables;
  const [row] = await db.select({ total: count() }).from(policies).where(eq(policies.type, key));
  return row?.total ?? 0;
}
