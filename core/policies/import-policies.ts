import { setImmediate } from 'node:timers/promises';
import type { Audience } from '../../db/schema/people.ts';
import type { Reader } from '../../db/store.ts';
import { requirePermissionSomewhere } from '../access/permissions.ts';
import type { ApprovalElsewhere } from '../approvals/record-approval-elsewhere.ts';
import type { Context } from '../context.ts';
import { checkReferences } from '../controls/check-references.ts';
import { loadCatalogues } from '../controls/load-catalogues.ts';
import { type ConvertOptions, convertFiles } from '../conversion/convert-file.ts';
import { AckordError } from '../errors.ts';
import { requireReason } from '../evidence/audit.ts';
import { type Finding, Findings } from '../files/faults.ts';
import { type PastText, readPastTexts } from '../git/read-past-texts.ts';
import { checkLinks } from '../links/check-links.ts';
import { changeFacts, type LedgerEffect } from '../obligations/change-facts.ts';
import { countAsked } from '../obligations/count-asked.ts';
import type { ImportOptions } from '../scope/import-units.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { takeEdits } from '../word-export/take-edits.ts';
import { applyPolicyEntry, type ImportedPolicy } from './apply-policy-entry.ts';
import { requireCategory } from './categories.ts';
import { identifyPolicies, placeOf } from './identify-policies.ts';
import { linkParents } from './link-parents.ts';
import type { PolicyFile } from './policy-file.ts';
import { type PolicyEntry, readPolicyFile } from './read-policy-file.ts';
import { quizKeyIn } from './read-quiz.ts';
import { asTranslation, pairTranslations } from './read-translations.ts';

export interface PolicyImportOptions extends ImportOptions, ConvertOptions {
  /** Without it, new and changed texts arrive as drafts. */
  publish?: { reason: string; editorial?: boolean };
  /** Records that these texts were approved outside Ackord. Without it, publishing them is a bypass. */
  approval?: ApprovalElsewhere;
  // These fill in what a file leaves out.
  organization?: string;
  audiences?: Audience[];
  category?: string;
}

export interface PolicyImportReport {
  policies: ImportedPolicy[];
  obligations: LedgerEffect;
  warnings: Finding[];
}

/** Brings in files of any format, all or nothing. New or changed text becomes a version; unchanged text does nothing. */
export async function importPolicies(
  outside: Context,
  files: PolicyFile[],
  options: PolicyImportOptions = {},
): Promise<PolicyImportReport> {
  await requirePermissionSomewhere(outside, 'edit_policies');
  if (options.publish) requireReason(options.publish.reason);
  const findings = new Findings();
  const entries = await readEntries(files, findings, options);
  const edited = await takeEdits(outside, entries, findings, options.publish !== undefined);
  return importEntries(outside, edited, findings, options);
}

/** The policies that the files hold, with their translations. One with a fault is noted and left out. */
export async function readEntries(
  files: PolicyFile[],
  findings: Findings,
  options: ImportOptions & ConvertOptions = {},
): Promise<PolicyEntry[]> {
  const entries: PolicyEntry[] = [];
  const read = (file: PolicyFile, original?: PolicyEntry) =>
    findings.attempt({ file: file.name, line: 1 }, () =>
      readPolicyFile(file, findings, options.encoding, original?.content.files),
    );
  for (const { file, translations } of pairTranslations(await convertFiles(files, findings, options))) {
    // On a server, other requests are answered meanwhile.
    await setImmediate();
    const faultsBefore = findings.faults.length;
    const entry = await read(file);
    if (!entry) continue;
    const { content } = entry;
    content.quizKey = await quizKeyIn(entry, findings);
    for (const translation of translations) {
      const translated = await read(translation, entry);
      // A text that says it is secret makes the whole policy so.
      if (translated?.settings.classification === 'confidential') entry.settings.classification = 'confidential';
      entry.links.push(...(translated?.links ?? []));
      entry.templateTags = entry.templateTags.concat(translated?.templateTags ?? []);
      if (translated)
        await findings.attempt(placeOf(translated), () =>
          content.translations.push(asTranslation(entry, translated, findings)),
        );
    }
    content.translations.sort((a, b) => (a.language < b.language ? -1 : 1));
    if (findings.faults.length === faultsBefore) entries.push(entry);
  }
  return entries;
}

/** The part of an import that writes. It writes nothing if `findings` holds a fault. */
export async function importEntries(
  outside: Context,
  entries: PolicyEntry[],
  findings: Findings,
  options: PolicyImportOptions,
): Promise<PolicyImportReport> {
  const pasts = new Map<PolicyEntry, PastText[]>();
  for (const entry of entries.filter(({ source }) => source.git?.past))
    pasts.set(entry, await readPastTexts(entry, (files, own) => readEntries(files, own, options), findings));

  const arrivals: { entry: PolicyEntry; imported: ImportedPolicy }[] = [];
  const start = outside.clock.now();
  async function inspect(db: Reader) {
    const changed = arrivals.map(({ imported }) => imported).filter(({ outcome }) => outcome !== 'unchanged');
    const asked = await countAsked(
      db,
      changed.map(({ id }) => id),
      start,
    );
    for (const policy of changed) policy.asked = asked.get(policy.id) ?? 0;
  }
  const { result: policies, obligations } = await changeFacts(
    outside,
    async (tx, context) => {
      const units = await loadUnitTree(tx);
      if (units.roots.length === 0) units.requireOnlyRoot();
      if (options.organization) units.require('organization', options.organization);
      if (options.category) await requireCategory(tx, options.category);

      for (const identified of await identifyPolicies(tx, units, entries, options.organization, findings)) {
        await setImmediate();
        try {
          const past = pasts.get(identified.entry);
          const imported = await applyPolicyEntry(context, units, identified, options, findings, past);
          arrivals.push({ entry: identified.entry, imported });
        } catch (error) {
          if (!(error instanceof AckordError) || error.kind === 'forbidden') throw error;
          findings.fault(placeOf(identified.entry, String(error.facts.field)), error.message);
        }
      }
      findings.stopIfFaulty();
      await linkParents(context, units, arrivals, findings);
      await checkLinks(context, units, arrivals, findings);
      if (entries.some(({ controls }) => controls.length > 0))
        checkReferences(await loadCatalogues(tx), entries, findings);
      return arrivals.map(({ imported }) => imported);
    },
    { ...options, waits: true, inspect },
  );
  return { policies, obligations, warnings: findings.warnings };
}
