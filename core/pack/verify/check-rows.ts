import { ERASABLE_KINDS, type ErasableKind, type RecordKind } from '../../../db/schema/audit.ts';
import { commitmentOf, hashOf } from '../../evidence/hashes.ts';
import type { Leaf } from '../../evidence/leaf.ts';
import { CHANGING_KINDS } from '../../evidence/records.ts';
import { IdSet } from '../../proofs/id-set.ts';
import type { PackRow } from '../csv.ts';
import type { About } from '../format.ts';
import { AUDIT_TABLE, type LoggedTable, RECORD_TABLES } from '../tables.ts';
import type { Versions } from './check-texts.ts';
import type { Faults } from './faults.ts';
import type { PackReader } from './pack-reader.ts';
import type { PlacedLeaf } from './read-log.ts';

export type RowKind = RecordKind | 'event';

const TABLES: Record<RowKind, LoggedTable> = { ...RECORD_TABLES, event: AUDIT_TABLE };

interface Checking {
  pack: PackReader;
  about: About;
  versions: Versions;
  faults: Faults;
}

function pick(row: PackRow, names: string[]): PackRow {
  const picked: PackRow = {};
  for (const name of names) picked[name] = row[name];
  return picked;
}

/** Walks one table beside the log, so that neither is held in memory. */
class TableCheck {
  count = 0;
  /** How many rows have no personal part. */
  blanks = 0;
  readonly kind: RowKind;
  readonly #table: LoggedTable;
  readonly #checking: Checking;
  readonly #onRow: (row: PackRow) => void;
  readonly #rows: AsyncGenerator<PackRow>;
  #next: PackRow | undefined;
  /** For records that can change: whether the last leaf to vouch for each had its row, and whether any had. */
  readonly #changing?: Map<string, 'shown' | 'stale' | 'absent'>;

  constructor(kind: RowKind, checking: Checking, onRow: (row: PackRow) => void) {
    [this.kind, this.#table, this.#checking, this.#onRow] = [kind, TABLES[kind], checking, onRow];
    this.#rows = checking.pack.rows(this.#table);
    if (CHANGING_KINDS.some((each) => each === kind)) this.#changing = new Map();
  }

  async advance(): Promise<void> {
    this.#next = (await this.#rows.next()).value;
  }

  fault(id: unknown, problem: string): void {
    const noun = this.kind === 'alias' ? 'merge' : this.kind;
    this.#checking.faults.add(this.#table.path, `${noun} ${id} ${problem}.`);
  }

  #isDue = (position: number) => this.#next !== undefined && !(Number(this.#next.leaf) > position);

  concerns({ position, leaf }: PlacedLeaf): boolean {
    return this.kind === 'event' || leaf.records?.[this.kind] !== undefined || this.#isDue(position);
  }

  async checkAt({ position, leaf }: PlacedLeaf): Promise<void> {
    const awaited = new Map(this.kind === 'event' ? [[leaf.id, '']] : Object.entries(leaf.records?.[this.kind] ?? {}));
    for (let row = this.#next; row && this.#isDue(position); row = this.#next) {
      const id = String(row.id);
      const hash = row.leaf === position ? awaited.get(id) : undefined;
      if (hash === undefined) this.fault(id, 'was inserted, repeated or moved: its leaf does not vouch for it');
      else {
        awaited.delete(id);
        this.#changing?.set(id, 'shown');
        this.#checkRow(row, leaf, hash);
      }
      await this.advance();
    }
    for (const id of awaited.keys()) {
      if (this.#changing)
        this.#changing.set(id, (this.#changing.get(id) ?? 'absent') === 'absent' ? 'absent' : 'stale');
      else if (this.#checking.about.isWhole) this.fault(id, `(leaf ${position}) was left out`);
    }
  }

  #checkRow(row: PackRow, leaf: Leaf, hash: string): void {
    const { fields, personal } = this.#table;
    const { versions } = this.#checking;
    const isLogged =
      this.kind === 'event'
        ? fields.every((name) => row[name] === leaf[name as keyof Leaf])
        : hashOf(pick(row, fields)) === hash;
    const isBound = row.salt
      ? commitmentOf(String(row.salt), pick(row, personal)) === row.commitment
      : personal.every((name) => row[name] === null);
    const needsVersion = this.kind === 'acknowledgement' || (this.kind === 'obligation' && row.versionId !== null);
    const column = versions.mislabelled(row);
    if (!isLogged) this.fault(row.id, `(leaf ${row.leaf}) was altered`);
    else if (!isBound) this.fault(row.id, `(leaf ${row.leaf}) was altered in its personal part`);
    else if (needsVersion && !versions.has(row.versionId)) this.fault(row.id, 'names a version that was left out');
    else if (column) this.fault(row.id, `has another ${column} than its version has`);
    if (row.salt === null) this.blanks++;
    this.count++;
    this.#onRow(row);
  }

  async conclude(): Promise<void> {
    for (; this.#next; await this.advance()) this.fault(this.#next.id, 'was inserted: no leaf vouches for it');
    for (const [id, state] of this.#changing ?? []) {
      if (state === 'stale') this.fault(id, 'is shown as it was before a later change');
      else if (state === 'absent' && this.#checking.about.isWhole) this.fault(id, 'was left out');
    }
  }
}

/** Ties every row to its leaf. In a whole pack, every record that a leaf vouches for must have its row too. */
export async function checkRows(
  checking: Checking,
  leaves: AsyncIterable<PlacedLeaf>,
  onLeaf: (position: number) => void,
) {
  const { pack, about } = checking;
  const known = { answers: new IdSet(), closings: new IdSet(), closed: new IdSet() };
  const erased: Record<ErasableKind, IdSet> = {
    event: new IdSet(),
    acknowledgement: new IdSet(),
    approval: new IdSet(),
    comment: new IdSet(),
  };
  const notes: Partial<Record<RowKind, (row: PackRow) => void>> = {
    acknowledgement: (row) => known.answers.add(answerKey(row, row.id, row.recordedAt)),
    closing(row) {
      known.closings.add(closingKey(row));
      known.closed.add(String(row.id));
    },
  };
  const checks = (Object.keys(TABLES) as RowKind[]).map(
    (kind) => new TableCheck(kind, checking, notes[kind] ?? (() => {})),
  );

  for (const check of checks) await check.advance();
  for await (const placed of leaves) {
    onLeaf(placed.position);
    for (const check of checks) if (check.concerns(placed)) await check.checkAt(placed);
    for (const kind of ERASABLE_KINDS) for (const id of placed.leaf.erased?.[kind] ?? []) erased[kind].add(id);
  }
  for (const check of checks) await check.conclude();

  // These rest on later leaves than their own, so they take a second reading.
  for (const check of checks) {
    const kind = ERASABLE_KINDS.find((each) => each === check.kind);
    if (check.kind === 'obligation') {
      for await (const row of pack.rows(TABLES.obligation)) {
        const problem = standingProblem(row, known, about);
        if (problem) check.fault(row.id, problem);
      }
    } else if (kind && check.blanks > 0 && about.isWhole && !about.isRedacted) {
      for await (const { id, salt } of pack.rows(TABLES[kind]))
        if (salt === null && !erased[kind].has(String(id)))
          check.fault(id, 'has lost its personal part, and the log has no erasure of it');
    }
  }
  return {
    rows: Object.fromEntries(checks.map(({ kind, count }) => [kind, count])) as Record<RowKind, number>,
    withoutPersonalPart: checks.reduce((sum, { blanks }) => sum + blanks, 0),
  };
}

const answerKey = ({ policyId, major, cycle }: PackRow, id: unknown, at: unknown) =>
  `${id} ${at} ${policyId} ${major} ${cycle}`;

const closingKey = ({ id, closedAt, closeReason }: PackRow) => `${id} ${closedAt} ${closeReason}`;

/** The ledger's rules are not run again here, but a status may not rest on a record that is not there. */
function standingProblem(row: PackRow, known: Record<'answers' | 'closings' | 'closed', IdSet>, { isWhole }: About) {
  const claimsClosing = row.closedAt !== null || row.closeReason !== null || row.status === 'closed';
  if (claimsClosing ? !known.closings.has(closingKey(row)) : known.closed.has(String(row.id)))
    return 'did not close as it says';
  const claimsAnswer = row.answerId !== null || row.status === 'acknowledged' || row.status === 'declined';
  if (isWhole && claimsAnswer && !known.answers.has(answerKey(row, row.answerId, row.answeredAt)))
    return 'is shown as answered, by an acknowledgement that the log does not have';
  return null;
}
