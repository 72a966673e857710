import { eq } from 'drizzle-orm';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { describeRemark } from '../conversion/convert-file.ts';
import type { Remark } from '../conversion/extraction.ts';
import { conflict } from '../errors.ts';
import { type Findings, WHOLE_FILE } from '../files/faults.ts';
import { readMarkdown } from '../policies/draft-form.ts';
import { loadContent, loadText, startingVersionOf } from '../policies/load-content.ts';
import { type PolicyRecord, requireVersion, type Version } from '../policies/policy-record.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import type { Wording } from '../policies/revise-content.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { quoted } from '../text.ts';
import { loadWordSheet } from './load-word-sheet.ts';
import { type Provenance, provenanceIn } from './provenance.ts';
import { runWordJob } from './run-word-job.ts';

const readsAs = (a: Wording, b: Wording | undefined) => {
  const imagesOf = ({ files }: Wording) => files.flatMap(({ use, hash }) => (use === 'image' ? [hash] : [])).join();
  return a.title === b?.title && a.markdown === b.markdown && imagesOf(a) === imagesOf(b);
};

/** A Word file that Ackord exported becomes the edits made to it, addressed to its policy. Other entries pass. */
export async function takeEdits(
  context: Context,
  entries: PolicyEntry[],
  findings: Findings,
  isPublishing: boolean,
): Promise<PolicyEntry[]> {
  const taken: PolicyEntry[] = [];
  const files = new Map<string, string>();
  for (const entry of entries) {
    const from = provenanceIn(entry.source.converted?.properties);
    const place = { file: entry.file, line: WHOLE_FILE };
    const policyId = from && (await policyIdOf(context, from));
    // A converted file has a key only if someone has chosen its policy.
    if (entry.key && entry.key !== from?.key) {
      taken.push(entry);
    } else if (!policyId) {
      if (from) findings.warn(place, `It was exported from ${quoted(from.key)} in another installation of Ackord.`);
      taken.push(from ? fromElsewhere(entry, from) : entry);
    } else if (files.has(policyId)) {
      findings.fault(place, `${files.get(policyId)} was exported from ${quoted(from.key)} too. Import one at a time.`);
    } else {
      files.set(policyId, entry.file);
      const record = await findings.attempt(place, () => requirePolicy(context, policyId, 'edit'));
      const edited =
        record && (await findings.attempt(place, () => editsIn(context, record, entry, from, isPublishing)));
      if (!edited) continue;
      // What was said of the whole file gives way to what there is to say of the edits.
      findings.warnings.splice(0, Infinity, ...findings.warnings.filter(({ file }) => file !== entry.file));
      for (const remark of edited.source.converted?.remarks ?? []) findings.warn(place, describeRemark(remark));
      taken.push(edited);
    }
  }
  return taken;
}

function fromElsewhere(entry: PolicyEntry, { key, language }: Provenance): PolicyEntry {
  const { converted } = entry.source;
  return {
    ...entry,
    key,
    source: { ...entry.source, converted: converted && { ...converted, revises: { language } } },
  };
}

export async function policyIdOf({ store: { read: db } }: Context, { versionId }: Provenance) {
  const { id, policyId } = db.tables.versions;
  const [version] = await db.select({ policyId }).from(db.tables.versions).where(eq(id, versionId));
  return version?.policyId;
}

async function editsIn(
  context: Context,
  record: PolicyRecord,
  entry: PolicyEntry,
  { versionId, language }: Provenance,
  isPublishing: boolean,
): Promise<PolicyEntry> {
  const db = context.store.read;
  const { converted } = entry.source;
  if (!converted) return entry;
  const version = requireVersion(record, versionId);
  const { sheet, text } = await loadWordSheet(db, record, { version, language, at: context.clock.now() });
  const { title, markdown } = entry.content;
  const merged = await runWordJob({ sheet, edited: { title, markdown, remarks: converted.remarks } });
  const images = [...text.files, ...entry.content.files].filter(({ use }) => use === 'image');
  const files = merged.images.flatMap((name) => images.find((image) => image.name === name) ?? []);
  let wording: Wording = { language, title: merged.title, markdown: readMarkdown(merged.markdown), files };
  const remarks: Remark[] = merged.remarks;

  const start = startingVersionOf(record) ?? version;
  const current = await loadText(db, start, language);
  if (readsAs(wording, text)) {
    // Even if it is of an old version, which must not come back by accident.
    const standing = version === record.working ? version : (record.lastPublished ?? start);
    const { files: carried, ...own } = await loadContent(db, standing);
    wording = { ...own, files: carried.filter(({ use }) => use === 'image') };
  } else if (!readsAs(wording, current) && !readsAs(text, current)) {
    const message = overtaken(version, start);
    if (isPublishing) throw conflict('export_overtaken', `${message} Import it as a draft, and check the comparison.`);
    remarks.unshift({ kind: 'guess', place: null, message: `${message} This draft has only the file’s text.` });
  }
  if (wording.title !== text.title && wording.title === merged.title) {
    const advice = 'To start another policy from it, remove its custom properties in Word.';
    const message = `The file was exported from ${quoted(text.title)}, so it renames that policy. ${advice}`;
    remarks.push({ kind: 'guess', place: null, message });
  }
  return revising(entry, {
    key: record.policy.key,
    organization: (await loadUnitTree(db)).get(record.policy.organizationId).code,
    wording,
    remarks,
    exportedId: version.id,
  });
}

function overtaken(exported: Version, current: Version): string {
  const nameOf = ({ state, label }: Version) => `${state === 'published' ? 'version' : 'draft'} ${label}`;
  return `The file was exported from ${nameOf(exported)}, and lacks the changes made since, in ${nameOf(current)}.`;
}

interface Target {
  key: string;
  organization: string;
  wording: Wording;
  remarks: Remark[];
  exportedId?: string;
}

/** The entry as new words for one text of a policy. What its file suggests of version, owner and dates is dropped. */
export function revising(entry: PolicyEntry, { key, organization, wording, remarks, exportedId }: Target): PolicyEntry {
  const { source, content, settings } = entry;
  const { language, title, markdown, files } = wording;
  return {
    ...entry,
    key,
    organization,
    label: null,
    effectiveDate: null,
    settings: { ...settings, owner: undefined, lastReviewed: undefined, nextReview: undefined },
    content: { ...content, title, markdown, files },
    source: {
      ...source,
      converted: source.converted && { ...source.converted, remarks, revises: { language, exportedId } },
    },
  };
}
