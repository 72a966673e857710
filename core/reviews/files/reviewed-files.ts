import { AckordError } from '../../errors.ts';
import { type Finding, Findings, ImportError, inFileOrder } from '../../files/faults.ts';
import { nameKey } from '../../files/names.ts';
import type { PolicyFile } from '../../policies/policy-file.ts';
import { DEFAULT_SETTINGS } from '../../policies/policy-settings.ts';
import { type PolicyEntry, readPolicyFile } from '../../policies/read-policy-file.ts';
import { plural } from '../../text.ts';
import { readCadence } from '../read-cadence.ts';

/** What other tools call `review_every`. */
const CADENCE_FIELD = /^review(cycle|frequency|cadence|interval|period)$/;

export interface ReviewedFile {
  entry: PolicyEntry;
  /** In months. */
  reviewEvery: number | null;
  /** What an import would say about these fields. Its other complaints are no reason to hold up a review. */
  findingsOn(...fields: string[]): { faults: Finding[]; warnings: Finding[] };
}

/** A Markdown policy as an import reads it. */
export function readReviewedFile(file: PolicyFile, encoding?: string): ReviewedFile {
  const findings = new Findings();
  const entry = readPolicyFile({ ...file, readBeside: undefined }, findings, encoding);
  const { reviewEvery = otherCadenceIn(entry.extra) } = entry.settings;
  return {
    entry,
    reviewEvery,
    findingsOn(...fields) {
      const isOnThem = ({ line }: Finding) => fields.some((field) => entry.lines[field] === line);
      return { faults: findings.faults.filter(isOnThem), warnings: findings.warnings.filter(isOnThem) };
    },
  };
}

function otherCadenceIn(extra: PolicyEntry['extra']): number | null {
  const [name, value] = Object.entries(extra).find(([each]) => CADENCE_FIELD.test(nameKey(each))) ?? [];
  try {
    return name && typeof value === 'string' ? readCadence(name, value) : DEFAULT_SETTINGS.reviewEvery;
  } catch (error) {
    if (error instanceof AckordError) return DEFAULT_SETTINGS.reviewEvery;
    throw error;
  }
}

/** Like an import's refusal, with `outcome` in the place of "Nothing was imported". */
export function stopIfFaulty({ faults }: Findings, outcome: string): void {
  if (faults.length === 0) return;
  const error = new ImportError(inFileOrder(faults));
  error.message = `${outcome}: ${plural(faults.length, 'fault')} to mend first.`;
  throw error;
}
