import { buildDocument } from '../documents/build-document.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { fillTokens } from '../fields/fill-tokens.ts';
import { valuesOfFile } from '../fields/values-of-file.ts';
import type { Findings } from '../files/faults.ts';
import { translatorFor } from '../languages/translate.ts';
import { notesIn } from '../policies/file-notes.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import { type PolicyEntry, readPolicyFile } from '../policies/read-policy-file.ts';
import { asTranslation, pairTranslations } from '../policies/read-translations.ts';
import type { Translation } from '../policies/version-content.ts';
import { policySheet } from './policy-sheet.ts';
import type { Sheet } from './sheet.ts';
import type { SheetBrand } from './sheet-brand.ts';

type Text = Translation & { document: DocumentNode[] };

export interface MarkdownSheet {
  /** The file that it was read from. */
  file: string;
  /** For its PDF, without an extension. No two are the same, even to a file system that ignores case. */
  name: string;
  sheet: Sheet;
}

export interface MarkdownOptions extends Omit<SheetBrand, 'organization'> {
  /** In place of what the front matter gives. */
  organization?: string;
  encoding?: string;
}

/** A sheet for each policy and each translation, read as an import reads them. A file with a fault is passed over. */
export async function* markdownSheets(
  files: PolicyFile[],
  { encoding, organization, ...brand }: MarkdownOptions,
  findings: Findings,
): AsyncGenerator<MarkdownSheet> {
  const taken = new Set<string>();
  async function faultless<Result>(file: PolicyFile, read: () => Result): Promise<Result | undefined> {
    const faultsBefore = findings.faults.length;
    const result = await findings.attempt({ file: file.name, line: 1 }, read);
    return findings.faults.length === faultsBefore ? result : undefined;
  }

  for (const { file, translations } of pairTranslations(files)) {
    const entry = await faultless(file, () => readPolicyFile(file, findings, encoding));
    if (!entry) continue;
    const original = {
      ...entry.content,
      changeSummary: entry.changeSummary,
      translates: null,
      document: entry.document,
    };
    const texts: { file: string; suffix: string; text: Text }[] = [{ file: file.name, suffix: '', text: original }];
    for (const translation of translations) {
      const text = await faultless(translation, () => {
        const translated = readPolicyFile(translation, findings, encoding, entry.content.files);
        if (translated.settings.classification === 'confidential') entry.settings.classification = 'confidential';
        return { ...asTranslation(entry, translated, findings), document: translated.document };
      });
      if (text) texts.push({ file: translation.name, suffix: `.${text.language}`, text });
    }
    const letterhead = { ...brand, organization: organization ?? entry.organization ?? '' };
    const stem = claim(taken, entry.stem, entry.folder);
    for (const { suffix, text, ...from } of texts) {
      const name = suffix ? claim(taken, stem + suffix) : stem;
      yield { ...from, name, sheet: await sheetOf(entry, text, letterhead) };
    }
  }
}

function claim(taken: Set<string>, wanted: string, folder?: string): string {
  const isTaken = (name: string) => taken.has(name.normalize().toLowerCase());
  const base = isTaken(wanted) && folder ? `${folder}-${wanted}` : wanted;
  let name = base;
  for (let count = 2; isTaken(name); count++) name = `${base}-${count}`;
  taken.add(name.normalize().toLowerCase());
  return name;
}

async function sheetOf(entry: PolicyEntry, text: Text, brand: SheetBrand): Promise<Sheet> {
  const { effectiveDate, label, settings, status = 'active' } = entry;
  const { changeSummary: summary } = text;
  const t = await translatorFor(text.language);
  const filled = fillTokens(text.markdown, valuesOfFile(entry, t));
  return policySheet(
    {
      ...text,
      document: filled === text.markdown ? text.document : buildDocument(parseMarkdown(filled), text.title, text.files),
      label: text.translates ?? label,
      status: status === 'active' ? 'published' : status,
      classification: settings.classification ?? 'internal',
      category: entry.category ?? null,
      owner: settings.owner ?? null,
      date: effectiveDate ?? settings.lastReviewed ?? null,
      effectiveDate,
      lastReviewed: settings.lastReviewed ?? null,
      nextReview: settings.nextReview ?? null,
      contentHash: null,
      approvalBasis: null,
      approvals: [],
      fileNotes: notesIn(entry.extra),
      revisions: label && summary ? [{ label, date: effectiveDate, summary, isWithdrawn: false }] : [],
    },
    brand,
    t,
  );
}
