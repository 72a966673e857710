import { count, eq } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader } from '../../db/store.ts';
import { abbreviate } from './abbreviations.ts';

export type DocumentType = Row<'documentTypes'> & { isBuiltIn: boolean };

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
    name: key.replace(/^./u, (initial) => initial.toUpperCase()),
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
export async function listDocumentTypes(db: Reader): Promise<DocumentType[]> {
  const { documentTypes, policies } = db.tables;
  const stored = new Map((await db.select().from(documentTypes)).map((type) => [type.key, type]));
  const named = await db.selectDistinct({ type: policies.type }).from(policies);
  const others = [...stored.keys(), ...named.map(({ type }) => type)].sort();
  return [...new Set([...BUILT_IN.keys(), ...others])].map((key) => asDocumentType(key, stored.get(key)));
}

export async function countPoliciesOfType(db: Reader, key: string): Promise<number> {
  const { policies } = db.tables;
  const [row] = await db.select({ total: count() }).from(policies).where(eq(policies.type, key));
  return row?.total ?? 0;
}
