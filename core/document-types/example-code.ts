import { requirePermission } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { readType } from '../policies/filing.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { dateAt } from '../time.ts';
import { readAbbreviation } from './abbreviations.ts';
import { formatCode, readCodePattern } from './code-pattern.ts';
import { listCategoryCodes, loadCodePattern } from './code-settings.ts';
import { loadDocumentType } from './list-document-types.ts';

const EXAMPLE = { category: 'Human Resources', sequence: 42 };

/** For a form that is being filled in. What it leaves blank is what saving it would give. */
export async function exampleCode(
  context: Context,
  form: { codePattern?: string; name?: string; abbreviation?: string },
): Promise<string> {
  await requirePermission(context, 'manage_installation');
  const db = context.store.read;
  const pattern = form.codePattern?.trim() ? readCodePattern(form.codePattern) : await loadCodePattern(db);
  const parts = {
    area: (await listCategoryCodes(db)).find(({ category }) => category === EXAMPLE.category)?.code ?? '',
    type: form.abbreviation?.trim()
      ? readAbbreviation('abbreviation', form.abbreviation)
      : (await loadDocumentType(db, readType(form.name ?? '') || 'policy')).abbreviation,
    organization: (await loadUnitTree(db)).roots[0]?.code.toUpperCase() ?? 'ORG',
    year: dateAt(context.clock.now(), 'UTC').slice(0, 4),
  };
  return formatCode(pattern, parts, EXAMPLE.sequence);
}
