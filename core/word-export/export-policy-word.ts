import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { notFound } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { fileNameOf } from '../pdf/pdf-file.ts';
import { startingVersionOf } from '../policies/load-content.ts';
import { type PolicyRecord, requireVersion, type Version } from '../policies/policy-record.ts';
import { attachmentsOf } from '../policies/revise-content.ts';
import type { TextContent } from '../policies/version-content.ts';
import { listOf, quoted } from '../text.ts';
import { loadWordSheet } from './load-word-sheet.ts';
import { runWordJob } from './run-word-job.ts';
import type { WrittenWord } from './word-sheet.ts';

export const WORD_MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';

export interface WordRequest {
  policyId: string;
  /** Without this or a label, the text that an edit would start from: the working draft, else the published one. */
  versionId?: string;
  label?: string;
  /** Its author's, unless given. */
  language?: string;
}

export interface WordFile extends WrittenWord {
  name: string;
  mediaType: typeof WORD_MEDIA_TYPE;
  version: string;
  language: string;
}

/** Any version's title and text, to be edited in Word and brought back. */
export async function exportPolicyWord(context: Context, request: WordRequest): Promise<WordFile> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const version = request.versionId
    ? requireVersion(record, request.versionId)
    : versionLabelled(record, request.label);
  const { language = version.language } = request;
  const { sheet, text } = await loadWordSheet(context.store.read, record, {
    version,
    language,
    at: context.clock.now(),
  });
  const { bytes, warnings } = await runWordJob({ sheet });
  const name = fileNameOf([record.policy.key, version.label, language], 'docx');
  await context.store.write((tx) =>
    audit(tx, context, {
      action: 'policy.word_exported',
      objectId: request.policyId,
      after: { versionId: version.id, name },
    }),
  );
  const all = [...leftOut(text), ...warnings];
  return { name, mediaType: WORD_MEDIA_TYPE, version: version.label, language, bytes, warnings: all };
}

/** Drafts share the label that they will be published under, so the published one comes first. */
function versionLabelled(record: PolicyRecord, label: string | undefined): Version {
  const matches = record.versions.filter((version) => version.label === label);
  const found = label
    ? (matches.findLast(({ state }) => state === 'published') ?? matches.at(-1))
    : startingVersionOf(record);
  if (found) return found;
  const labels = [...new Set(record.versions.map((version) => version.label))].slice(-12);
  throw notFound(
    'unknown_version',
    `This policy has no version ${quoted(label ?? '')}. Choose ${listOf(labels, 'or')}.`,
  );
}

function leftOut(text: TextContent): string[] {
  const parts = { 'clauses to tick': text.clauses, quiz: text.quiz, attachments: attachmentsOf(text) };
  const names = Object.entries(parts).flatMap(([name, items]) => (items.length > 0 ? [name] : []));
  return names.length > 0
    ? [`The Word file leaves out the policy’s ${listOf(names)}. Uploading it changes only the text.`]
    : [];
}
