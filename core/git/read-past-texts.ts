import { Findings, formatFinding, WHOLE_FILE } from '../files/faults.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import { type Commit, shortHash } from './commit.ts';

export interface PastText {
  commit: Commit;
  entry: PolicyEntry;
}

type ReadEntries = (files: PolicyFile[], findings: Findings) => Promise<PolicyEntry[]>;

/** A policy at each of its commits, oldest first. Nobody can mend an old commit, so its faults are only warnings. */
export async function readPastTexts(today: PolicyEntry, read: ReadEntries, findings: Findings): Promise<PastText[]> {
  const texts: PastText[] = [];
  for (const { commit, files } of today.source.git?.past ?? []) {
    const warn = (message: string) => findings.warn({ file: today.file, line: WHOLE_FILE }, message);
    const own = new Findings();
    const [whole] = await read(files, own);
    const [entry] = whole || files.length === 1 ? [whole] : await read(files.slice(0, 1), new Findings());
    const cause = own.faults.slice(0, 1).map(formatFinding).join('');
    if (!entry) warn(`Commit ${shortHash(commit)} is left out of the history. It had a fault: ${cause}`);
    else if (entry.status === 'retired')
      warn(`Commit ${shortHash(commit)} retired it for a time, which the history does not show.`);
    else if (entry.status !== 'draft') {
      if (!whole) warn(`Commit ${shortHash(commit)} comes without its translations. One had a fault: ${cause}`);
      texts.push({ commit, entry });
    }
  }
  return texts;
}
