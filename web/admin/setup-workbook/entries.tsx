import type { SetupReport } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { formatCount } from '../../ui/format.ts';

type Entry = SetupReport['entries'][number];

export interface SheetFinding {
  /** The sheet, or else the workbook. */
  file?: string;
  line: number;
  message: string;
}

export function SheetFindings({ findings, fileName }: { findings: SheetFinding[]; fileName: string }) {
  return (
    <ul class="findings">
      {findings.map(({ file, line, message }, index) => (
        <li key={index}>
          {file !== fileName && (
            <strong>
              <bdi>{file}</bdi>
              {line > 0 && `, row ${line}`}:{' '}
            </strong>
          )}
          {message}
        </li>
      ))}
    </ul>
  );
}

export function Entries({ entries }: { entries: Entry[] }) {
  return [...new Set(entries.map(({ sheet }) => sheet))].map((name) => (
    <Sheet key={name} name={name} entries={entries.filter(({ sheet }) => sheet === name)} />
  ));
}

function Sheet({ name, entries }: { name: string; entries: Entry[] }) {
  const having = (wanted: Entry['outcome']) => entries.filter(({ outcome }) => outcome === wanted);
  const [added, changed, alone] = [having('added'), having('changed'), having('unchanged')];
  return (
    <section class="workbook-sheet">
      <header class="head">
        <h3>{name}</h3>
        <p class="soft small">
          {formatCount(added.length)} added, {formatCount(changed.length)} changed, {formatCount(alone.length)} left
          alone
        </p>
      </header>
      <ul class="workbook-entries">
        {[...changed, ...added].map((entry, index) => (
          <li key={index}>
            {entry.outcome === 'added' ? <Badge tone="good">Added</Badge> : <Badge tone="warning">Changed</Badge>}
            <bdi>{entry.name}</bdi>
            <Cells cells={entry.cells} />
          </li>
        ))}
      </ul>
      {alone.length > 0 && (
        <details class="small">
          <summary>
            What is left alone<span class="unseen"> under {name}</span>
          </summary>
          <p class="soft">{alone.map((entry) => entry.name).join(' · ')}</p>
        </details>
      )}
    </section>
  );
}

function Cells({ cells }: Pick<Entry, 'cells'>) {
  return (
    <dl class="small">
      {cells.map(({ column, before, after }) => (
        <div key={column}>
          <dt class="soft">{column}</dt>
          <dd>
            {before && (
              <>
                <del dir="auto">{before}</del> <span class="soft">becomes</span>{' '}
              </>
            )}
            <bdi>{after || 'empty'}</bdi>
          </dd>
        </div>
      ))}
    </dl>
  );
}
