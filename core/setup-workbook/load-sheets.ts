import { readAbbreviation } from '../document-types/abbreviations.ts';
import { readCodePattern } from '../document-types/code-pattern.ts';
import { setCategoryCode, setCodePattern } from '../document-types/code-settings.ts';
import { listTypeNames } from '../document-types/list-document-types.ts';
import { saveDocumentType } from '../document-types/save-document-type.ts';
import { nameKey } from '../files/names.ts';
import { rowReader } from '../files/row-reader.ts';
import { addCategory, requireCategory } from '../policies/categories.ts';
import { readUnits } from '../scope/read-units-file.ts';
import { saveUnits } from '../scope/save-units.ts';
import { type Loading, needed, repeatCheck, requireFewRows, requireType, rowsOf, typeNamed } from './sheet-rows.ts';
import type { ColumnOf } from './sheets.ts';

export async function loadUnits(loading: Loading<ColumnOf<'units'>>): Promise<void> {
  const { context, table, findings } = loading;
  const entries = readUnits(table, findings);
  requireFewRows(loading, entries.length);
  // In a file of units, an empty cell would clear these.
  const sparing = entries.map((entry) => ({
    ...entry,
    parent: entry.parent ?? undefined,
    timeZone: entry.timeZone ?? undefined,
  }));
  await saveUnits(context, sparing, findings);
}

export async function loadCategories(loading: Loading<ColumnOf<'categories'>>): Promise<void> {
  const { context, findings } = loading;
  const isFirst = repeatCheck();
  for await (const row of rowsOf(loading)) {
    const code = rowReader(row, findings)('code', readAbbreviation);
    await findings.attempt(row, async () => {
      const name = needed('Name', row.cells.name);
      await addCategory(context, { name });
      const category = await requireCategory(context.store.read, name);
      if (isFirst(category, name, row) && code) await setCategoryCode(context, { category, code });
    });
  }
}

export async function loadTypes(loading: Loading<ColumnOf<'types'>>): Promise<void> {
  const { context, findings } = loading;
  const isFirst = repeatCheck();
  for await (const row of rowsOf(loading)) {
    // A type with a faulty code is saved without it, or each of its fields would be told that there is no such type.
    const abbreviation = rowReader(row, findings)('code', readAbbreviation) ?? undefined;
    await findings.attempt(row, async () => {
      const typed = needed('Name', row.cells.name);
      // Only a row with a key can rename a type.
      const known = row.cells.key ? undefined : typeNamed(await listTypeNames(context.store.read), typed);
      const name = known?.name ?? typed;
      const { type } = await saveDocumentType(context, { key: row.cells.key, name, abbreviation });
      isFirst(type.key, row.cells.key || name, row);
    });
  }
}

const meansDefault = (text = '') => /^(the)?default$|^all(other)?(document)?(types)?$/.test(nameKey(text));

export async function loadPatterns(loading: Loading<ColumnOf<'patterns'>>): Promise<void> {
  const { context, findings } = loading;
  const isFirst = repeatCheck();
  const types = await listTypeNames(context.store.read);
  for await (const row of rowsOf(loading)) {
    const { document_type: name = '', pattern } = row.cells;
    const codePattern = rowReader(row, findings)('pattern', (_, text) =>
      meansDefault(text) ? null : readCodePattern(text),
    );
    await findings.attempt(row, async () => {
      const type = meansDefault(name) ? typeNamed(types, name) : requireType(types, name);
      if (!isFirst(type?.key ?? '', name, row) || !pattern) return;
      if (type) await saveDocumentType(context, { key: type.key, name: type.name, codePattern });
      else if (codePattern) await setCodePattern(context, { codePattern });
    });
  }
}
