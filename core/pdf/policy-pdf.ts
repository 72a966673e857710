import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { translatorFor } from '../languages/translate.ts';
import type { VersionAddress } from '../policies/change-working.ts';
import { withoutNames } from '../policies/file-notes.ts';
import { requireVersion } from '../policies/policy-record.ts';
import { type PdfFile, pdfFile } from './pdf-file.ts';
import { policySheet } from './policy-sheet.ts';
import { loadPrintedVersion } from './printed-version.ts';
import type { Paper } from './sheet.ts';
import { loadSheetBrand } from './sheet-brand.ts';

export interface PolicyPdfRequest extends VersionAddress {
  /** Its author's, unless given. */
  language?: string;
  /** What is usual in the organization's time zone, unless given. */
  paper?: Paper;
  /** Leaves out the owner and the approvers' names. */
  redacted?: boolean;
}

/** Any version of a policy, with its approvals and revision history. It holds nothing about who signed. */
export async function policyPdf(context: Context, request: PolicyPdfRequest): Promise<PdfFile> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const db = context.store.read;
  const version = requireVersion(record, request.versionId);
  const { language = version.language } = request;
  const printed = await loadPrintedVersion(db, record, { version, language, at: context.clock.now() });
  const withheld = {
    owner: null,
    approvals: printed.approvals.map((approval) => ({ ...approval, name: null })),
    fileNotes: withoutNames(printed.fileNotes),
  };
  const brand = await loadSheetBrand(db, record.policy.organizationId);
  const sheet = policySheet(
    request.redacted ? { ...printed, ...withheld } : printed,
    { ...brand, paper: request.paper ?? brand.paper },
    await translatorFor(language),
  );
  return pdfFile(sheet, [record.policy.key, version.label, language]);
}
