import { Fragment } from 'preact';
import type { FileNotes as Notes } from '../../server/api-types.ts';
import { formatDate } from '../../ui/format.ts';
import { Section } from '../parts/layout.tsx';

export function FileNotes({ notes: { approver, revisions, others } }: { notes: Notes }) {
  const facts = [...(approver ? [{ name: 'Approver', value: approver }] : []), ...others];
  if (facts.length + revisions.length === 0) return null;
  return (
    <Section title="From the file">
      <p class="soft small">
        As its front matter says. Ackord has not checked this{approver && ', and it counts as no approval'}.
      </p>
      {revisions.length > 0 && (
        <ul class="lines" aria-label="Revisions">
          {revisions.map(({ version, date, dateAsWritten, comment, author }, index) => (
            <li key={index}>
              <div>
                <p dir="auto">{comment ?? 'Revised'}</p>
                <p class="soft small">
                  {[version && `Version ${version}`, date ? formatDate(date) : dateAsWritten, author]
                    .filter(Boolean)
                    .join(' · ')}
                </p>
              </div>
            </li>
          ))}
        </ul>
      )}
      {facts.length > 0 && (
        <dl class="facts">
          {facts.map(({ name, value }) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd dir="auto">{value}</dd>
            </Fragment>
          ))}
        </dl>
      )}
    </Section>
  );
}
