import type { RecordKind } from '../../../db/schema/audit.ts';
import { toIso } from '../../time.ts';
import type { PlacedEvent } from '../prove.ts';

export type Breached = RecordKind | 'event' | 'file' | 'scan' | 'log';

/** Something that is not as the log has it. */
export interface Breach {
  record: Breached;
  id: string | null;
  change: 'altered' | 'removed' | 'inserted';
  /** The leaf that shows it, if one does. */
  leaf: number | null;
  message: string;
}

const NOUNS: Record<Breached, string> = {
  acknowledgement: 'Acknowledgement',
  alias: 'The merging of people',
  approval: 'Approver’s decision',
  closing: 'The closing of obligation',
  comment: 'Comment',
  event: 'Audit event',
  file: 'File',
  log: 'The log',
  obligation: 'Obligation',
  retirement: 'Retirement',
  scan: 'Scan',
  version: 'Published version',
  waiver: 'Waiver',
  withdrawal: 'The withdrawal of version',
};

const MOST_LISTED = 100;

/** Counts them all, and keeps the earliest. */
export class Breaches {
  count = 0;
  #listed: Breach[] = [];

  add(breach: Breach): void {
    this.count++;
    this.#listed.push(breach);
    if (this.#listed.length > 2 * MOST_LISTED) this.#listed = this.earliest;
  }

  /** `part` says what of the record it was, where it was not the record itself. */
  ofRecord(record: Breached, id: string, change: Breach['change'], where?: Whereabouts, part = ''): void {
    const place = where
      ? ` (leaf ${where.position}${where.event ? `, ${where.event.action} at ${when(where.event.at)}` : ''})`
      : '';
    const what = change === 'inserted' ? 'was inserted: the log does not vouch for it' : `was ${change}`;
    const message = `${NOUNS[record]} ${id}${place}${part && `: ${part}`} ${what}.`;
    this.add({ record, id, change, leaf: where?.position ?? null, message });
  }

  ofLog(change: Breach['change'], leaf: number | null, message: string): void {
    this.add({ record: 'log', id: null, change, leaf, message });
  }

  get earliest(): Breach[] {
    const order = ({ leaf }: Breach) => leaf ?? Number.MAX_SAFE_INTEGER;
    return this.#listed.toSorted((a, b) => order(a) - order(b)).slice(0, MOST_LISTED);
  }
}

export interface Whereabouts {
  position: number;
  event?: Pick<PlacedEvent['event'], 'action' | 'at'>;
}

const when = (at: number) => (Number.isNaN(new Date(at).getTime()) ? String(at) : toIso(at));
