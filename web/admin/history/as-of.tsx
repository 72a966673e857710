import { ImportedBadge } from '../policy/commit-note.tsx';
import './history.css';
import type { ListedPastPolicy, PastLibrary } from '../../server/api-types.ts';
import { Loaded, ShowMore } from '../../ui/feedback.tsx';
import { formatCount, formatDayOf } from '../../ui/format.ts';
import { Back } from '../../ui/frame.tsx';
import { usePages } from '../../ui/hooks.ts';
import { may } from '../console-frame.ts';
import { PageHead, Section } from '../parts/layout.tsx';
import { ExportPdf } from '../reports/export-pdf.tsx';
import { withQuery } from '../reports/filters.ts';
import { inWords } from '../reports/shares.tsx';
import { DateField, PolicyField, useAddress } from './address-fields.tsx';
import { CsvLink, FutureNotice, PastBadge, whenOf } from './past-parts.tsx';
import { pageAsOf } from './paths.ts';
import { PolicyAsOf } from './policy-as-of.tsx';

export function AsOf() {
  const { values, change } = useAddress('policy', 'at');
  const { policy, at } = values;
  return (
    <>
      {may('see_reports') ? <Back href="/admin/reports">Reports</Back> : <Back href="/admin/policies">Policies</Back>}
      <PageHead
        title="Any date"
        about="What was in force, who approved it, and who had signed, from the records of the time. Names are today’s."
      />
      <div class="card pairs event-filters">
        <DateField name="at" label="At the end of" value={at} onChange={(at) => change({ at })} />
        <PolicyField name="policy" label="Policy" value={policy} onChange={(policy) => change({ policy })} />
      </div>
      {policy ? <PolicyAsOf key={policy} policyId={policy} at={at} /> : <Library at={at} />}
    </>
  );
}

function Library({ at }: { at?: string }) {
  const policies = usePages<ListedPastPolicy, PastLibrary>(withQuery('/library/as-of', { at }));
  const { first } = policies;
  return (
    <Section
      title={first ? `${formatCount(first.inForce)} in force ${whenOf(at)}` : 'Policies'}
      aside={
        first?.actions.includes('export') && (
          <>
            <CsvLink path={withQuery('/library/as-of.csv', { at })} />
            {may('see_reports') && <ExportPdf query={{ at }} />}
          </>
        )
      }
    >
      {first?.isFuture && <FutureNotice />}
      <Loaded resource={policies}>
        {(items) => (
          <ul class="lines">
            {items.length === 0 && <li class="soft">Nothing had been published.</li>}
            {items.map((policy) => {
              const { id, title, unitName, version, effectiveAt, completion } = policy;
              const since = effectiveAt && `Version ${version}, since ${formatDayOf(effectiveAt)}`;
              return (
                <li key={id}>
                  <div>
                    <a href={pageAsOf(at, id)}>
                      <bdi>{title}</bdi>
                    </a>
                    <p class="soft small">{[unitName, since].filter(Boolean).join(' · ')}</p>
                    {completion && (
                      <p class="soft small">
                        {completion.total > 0
                          ? inWords(completion)
                          : `Nobody was asked${policy.isImported ? ' in Ackord' : ''}`}
                      </p>
                    )}
                    {policy.isImported && <ImportedBadge />}
                  </div>
                  <PastBadge status={policy.status} />
                </li>
              );
            })}
          </ul>
        )}
      </Loaded>
      <ShowMore more={policies.more} />
    </Section>
  );
}
