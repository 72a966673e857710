import { requirePermission } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { conflict } from '../errors.ts';
import { type Finding, Findings, type InputFile } from '../files/faults.ts';
import { changeFacts, type LedgerEffect } from '../obligations/change-facts.ts';
import { revisionOf } from '../revisions.ts';
import { compareSetups, type SetupEntry } from './compare-setups.ts';
import { loadFields } from './load-fields.ts';
import { loadCategories, loadPatterns, loadTypes, loadUnits } from './load-sheets.ts';
import { openSheets } from './open-sheets.ts';
import { readSetup } from './read-setup.ts';
import type { Loading } from './sheet-rows.ts';
import { type ColumnOf, SHEETS, type SheetKey } from './sheets.ts';

export interface SetupReport {
  entries: SetupEntry[];
  obligations: LedgerEffect;
  warnings: Finding[];
  /** Of the setup as it was before. */
  revision: number;
}

export interface SetupOptions {
  /** Works the import out in full, and then undoes it. */
  dryRun?: boolean;
  /** That of the dry run which the actor agreed to. */
  revision?: number;
}

/** Loads a setup workbook, all or nothing. It adds and changes: a missing row or an empty cell takes nothing away. */
export async function importSetup(outside: Context, file: InputFile, options: SetupOptions = {}): Promise<SetupReport> {
  await requirePermission(outside, 'manage_installation');
  const all = new Findings();
  const open = openSheets(file, all);

  async function load<Key extends SheetKey>(
    context: Context,
    key: Key,
    loadSheet: (loading: Loading<ColumnOf<Key>>) => Promise<void>,
  ) {
    // Findings of its own, so that a sheet is checked in full whatever is wrong with those before it.
    const findings = new Findings();
    const { name, mostRows } = SHEETS[key];
    await findings.attempt({ file: name, line: 0 }, async () => {
      const table = open(key);
      if (table) await loadSheet({ context, table, mostRows, findings });
    });
    all.faults.push(...new Set(findings.faults));
    all.warnings.push(...findings.warnings);
  }

  const { result, obligations } = await changeFacts(
    outside,
    async (tx, context) => {
      await tx.lock('categories');
      await tx.lock('document_types');
      const before = await readSetup(tx);
      const { revision } = revisionOf(before);
      if (options.revision !== undefined && options.revision !== revision)
        throw conflict('changed_meanwhile', 'The setup has changed since this preview. Choose the workbook again.');
      await load(context, 'units', loadUnits);
      await load(context, 'categories', loadCategories);
      await load(context, 'types', loadTypes);
      await load(context, 'fields', loadFields);
      await load(context, 'patterns', loadPatterns);
      all.stopIfFaulty();
      return { entries: compareSetups(before, await readSetup(tx)), revision };
    },
    { dryRun: options.dryRun, waits: true },
  );
  return { ...result, obligations, warnings: all.warnings };
}
