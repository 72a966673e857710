import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { convertFile } from '../conversion/convert-file.ts';
import { conflict, invalid, notFound } from '../errors.ts';
import { Findings, ImportError } from '../files/faults.ts';
import { importEntries, readEntries } from '../policies/import-policies.ts';
import { loadText, startingVersionOf } from '../policies/load-content.ts';
import { loadPolicyRecord, requireNotRetired } from '../policies/policy-record.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { cleanLine, quoted } from '../text.ts';
import { provenanceIn } from './provenance.ts';
import { policyIdOf, revising, takeEdits } from './take-edits.ts';

export interface RevisionUpload {
  policyId: string;
  name: string;
  bytes: Uint8Array;
  /** Which text it replaces: the author's, unless given. A file that Ackord exported knows its own. */
  language?: string;
}

export interface UploadedRevision {
  /** The new draft. Null if the file changes nothing. */
  versionId: string | null;
  warnings: string[];
}

/** Makes a draft of a policy from a Word, PDF or HTML file. Only the title, text and images change. */
export async function uploadRevision(context: Context, upload: RevisionUpload): Promise<UploadedRevision> {
  const { policyId, name, bytes } = upload;
  const record = await requirePolicy(context, policyId, 'edit');
  requireNotRetired(record);
  const db = context.store.read;
  const file = await convertFile({ name: cleanLine(name), bytes, folders: [], isNamed: true });
  if (!file.converted)
    throw invalid(
      'unconvertible_file',
      'This is not a Word, PDF or HTML file. If it is Markdown, paste it into the editor.',
    );

  const from = provenanceIn(file.converted.properties);
  const homeId = from && (await policyIdOf(context, from));
  if (from && (homeId ? homeId !== policyId : from.key !== record.policy.key)) {
    const home = quoted(`${from.key}@${from.organization}`);
    throw conflict(
      'another_policy',
      `This file was exported from another policy, ${home}. Upload it there, or copy its text into a new Word file.`,
    );
  }
  const start = startingVersionOf(record);
  const text = start && (await loadText(db, start, from?.language ?? upload.language ?? start.language));
  if (!text && !homeId)
    throw notFound('unknown_text', 'The policy has no text in that language. Add one in the editor.');

  const findings = new Findings();
  const { code: organization } = (await loadUnitTree(db)).get(record.policy.organizationId);
  const entries = (await readEntries([file], findings)).map((entry) => {
    const wording = { ...entry.content, language: text?.language ?? entry.content.language };
    return revising(entry, { key: record.policy.key, organization, wording, remarks: file.converted?.remarks ?? [] });
  });
  const edited = await takeEdits(context, entries, findings, false);
  const { policies, warnings } = await importEntries(context, edited, findings, {}).catch((error) => {
    // There is one file, and it has no lines to point to.
    throw error instanceof ImportError
      ? invalid('unusable_file', error.faults.map(({ message }) => message).join(' '))
      : error;
  });
  const draft = policies[0]?.outcome === 'drafted' ? (await loadPolicyRecord(db, policyId)).working : undefined;
  return { versionId: draft?.id ?? null, warnings: warnings.map(({ message }) => message) };
}
