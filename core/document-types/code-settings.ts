import type { Reader } from '../../db/store.ts';
import { requirePermission } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { audit } from '../evidence/audit.ts';
import { listCategories, requireCategory } from '../policies/categories.ts';
import { abbreviate, readAbbreviation } from './abbreviations.ts';
import { DEFAULT_CODE_PATTERN, readCodePattern } from './code-pattern.ts';

export interface CategoryCode {
  category: string;
  /** What `{area}` stands for. */
  code: string;
}

/** Where `abbreviate` would not give what people write. */
const CUSTOMARY_CODES = new Map([
  ['Safeguarding', 'SG'],
  ['Privacy & Data Protection', 'DP'],
  ['Operations', 'OPS'],
  ['Handbooks', 'HB'],
]);

export async function listCategoryCodes(db: Reader): Promise<CategoryCode[]> {
  const chosen = new Map(
    (await db.select().from(db.tables.categoryCodes)).map(({ category, code }) => [category, code]),
  );
  return (await listCategories(db)).map((category) => ({
    category,
    code: chosen.get(category) ?? CUSTOMARY_CODES.get(category) ?? abbreviate(category),
  }));
}

/** For documents made from now on. Returns whether it differed. */
export async function setCategoryCode(context: Context, request: CategoryCode): Promise<boolean> {
  await requirePermission(context, 'manage_installation');
  const code = readAbbreviation('code', request.code);
  return context.store.write(async (tx) => {
    await tx.lock('categories');
    const category = await requireCategory(tx, request.category);
    const before = (await listCategoryCodes(tx)).find((each) => each.category === category);
    if (before?.code === code) return false;
    const { categoryCodes } = tx.tables;
    await tx
      .insert(categoryCodes)
      .values({ category, code })
      .onConflictDoUpdate({ target: categoryCodes.category, set: { code } });
    await audit(tx, context, {
      action: 'category.changed',
      objectId: category,
      before: { code: before?.code },
      after: { name: category, code },
    });
    return true;
  });
}

/** The pattern of the types that have none of their own. */
export async function loadCodePattern(db: Reader): Promise<string> {
  const [settings] = await db.select().from(db.tables.codeSettings);
  return settings?.pattern ?? DEFAULT_CODE_PATTERN;
}

/** For documents made from now on. Returns whether it differed. */
export async function setCodePattern(context: Context, request: { codePattern: string }): Promise<boolean> {
  await requirePermission(context, 'manage_installation');
  const pattern = readCodePattern(request.codePattern);
  return context.store.write(async (tx) => {
    await tx.lock('document_types');
    const before = { pattern: await loadCodePattern(tx) };
    if (before.pattern === pattern) return false;
    const { codeSettings } = tx.tables;
    await tx
      .insert(codeSettings)
      .values({ id: 1, pattern })
      .onConflictDoUpdate({ target: codeSettings.id, set: { pattern } });
    await audit(tx, context, {
      action: 'installation.code_pattern_changed',
      objectId: null,
      before,
      after: { pattern },
    });
    return true;
  });
}
