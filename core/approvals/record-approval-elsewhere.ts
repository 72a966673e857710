import type { Context } from '../context.ts';
import { templateGapsIn } from '../controlled-templates/template-gaps.ts';
import { conflict, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { pinValues } from '../fields/placed-values.ts';
import { readLimitedText, readWebAddress } from '../files/read-values.ts';
import { requireNoUnsavedEdits } from '../live-drafts/unsaved-edits.ts';
import { changeWorking, type VersionAddress } from '../policies/change-working.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { cleanLine, cleanLines } from '../text.ts';
import { type CalendarDate, dateAt, HOUR, startOfDay } from '../time.ts';
import { requireUnblocked, unresolvedIn } from './blockers.ts';
import { endRound, setState } from './rounds.ts';

export interface ApprovalElsewhere {
  /** A board, or a pull request's reviewers. */
  by: string[];
  url?: string;
  date?: CalendarDate;
  /** Such as the item in the minutes. */
  note?: string;
}

/** Notes that the working version was approved outside Ackord. It takes the place of the route, and is no bypass. */
export function recordApprovalElsewhere(outside: Context, request: VersionAddress & ApprovalElsewhere): Promise<void> {
  return changeWorking(outside, request, 'manage', async (tx, context, record, version) => {
    const { policy } = record;
    if (version.state === 'approved') throw conflict('already_approved', 'This version is approved already.');
    const by = request.by.map((name) => readLimitedText('by', cleanLine(name), 200)).filter(Boolean);
    if (by.length === 0) throw invalid('approver_needed', 'Say who approved it.', { field: 'by' });
    const url = request.url?.trim() ? readWebAddress('url', request.url.trim()) : null;
    const now = context.clock.now();
    const zone = (await loadUnitTree(tx)).timeZoneOf(policy);
    const { date = dateAt(now, zone) } = request;
    if (date > dateAt(now, zone))
      throw invalid('date_to_come', 'The day of the approval has not come yet.', { field: 'date' });
    await requireNoUnsavedEdits(tx, policy.id);
    requireUnblocked([...(await templateGapsIn(tx, record, version)), ...(await unresolvedIn(tx, policy.id))]);

    await endRound(tx, policy.id, now);
    // Noon, so that it reads as the same day from most other zones.
    const approvedAt = Math.min(now, startOfDay(date, zone) + 12 * HOUR);
    await pinValues(tx, { policy }, version);
    await setState(tx, version, { state: 'approved', approvalBasis: 'elsewhere', approvedAt });
    await audit(tx, context, {
      action: 'version.approved_elsewhere',
      objectId: version.id,
      after: { by, url, date, sourceHash: version.sourceHash, contentHash: version.contentHash },
      reason: cleanLines(request.note ?? '') || null,
    });
  });
}
