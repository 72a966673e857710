import './home.css';
import type { Completion, Home } from '../../server/api-types.ts';
import { Badge, Loaded, Notice } from '../../ui/feedback.tsx';
import { formatCount } from '../../ui/format.ts';
import { useResource } from '../../ui/hooks.ts';
import { may } from '../console-frame.ts';
import { StoppedSync } from '../directories/stopped-sync.tsx';
import { OpenImports } from '../library-import/earlier-imports.tsx';
import { PageHead, Section } from '../parts/layout.tsx';
import { FactorReminder } from '../second-factor.tsx';
import { GettingStarted } from './checklist.tsx';
import { Beginning, ListCard, WORDINGS } from './lists.tsx';

export function HomePage() {
  const resource = useResource<Home>('/home');
  return (
    <>
      <PageHead title="Home">
        {resource.data?.actions.includes('create_policy') && (
          <a class="button" href="/admin/policies/new">
            New policy
          </a>
        )}
      </PageHead>
      <FactorReminder />
      {may('import_policies') && <OpenImports />}
      <Loaded resource={resource}>
        {({ checklist, stoppedSync, own, oversight }) => {
          const pressing = own.filter(({ count }) => count > 0);
          return (
            <>
              {stoppedSync && <StoppedSync {...stoppedSync} />}
              {checklist && <GettingStarted checklist={checklist} />}
              {(pressing.length > 0 || !(checklist || stoppedSync)) && (
                <section class="stack">
                  <h2 class="section-title">Needs you</h2>
                  {pressing.length === 0 ? (
                    <Notice tone="good">Nothing needs you at the moment.</Notice>
                  ) : (
                    <div class="home-cards">
                      {pressing.map((list) => (
                        <Beginning key={list.name} {...list} />
                      ))}
                    </div>
                  )}
                </section>
              )}
              {oversight && !checklist && <Oversight {...oversight} />}
            </>
          );
        }}
      </Loaded>
    </>
  );
}

function Oversight({ completion, lists, undelivered }: NonNullable<Home['oversight']>) {
  const clear = [
    ...lists.filter(({ count }) => count === 0).map(({ name }) => WORDINGS[name].empty),
    ...(undelivered?.count === 0 ? ['No delivery has failed.'] : []),
  ];
  return (
    <section class="stack">
      <h2 class="section-title">Oversight</h2>
      <OverallCompletion completion={completion} />
      <div class="home-cards">
        {lists.map((list) => list.count > 0 && <Beginning key={list.name} {...list} />)}
        {undelivered && undelivered.count > 0 && (
          <ListCard
            title="Failed deliveries"
            count={`${formatCount(undelivered.count)}${undelivered.isCountCut ? '+' : ''}`}
            allHref="/admin/deliveries"
          >
            <ul class="lines">
              {undelivered.items.map(({ id, recipient, reason }) => (
                <li key={id}>
                  <div>
                    <strong>{recipient}</strong>
                    <p class="soft small">{reason}</p>
                  </div>
                </li>
              ))}
            </ul>
          </ListCard>
        )}
      </div>
      {clear.length > 0 && <Notice tone="good">{clear.join(' ')}</Notice>}
    </section>
  );
}

function OverallCompletion({
  completion: { complete, total, overdue, no_signer: unsignable },
}: {
  completion: Completion;
}) {
  const link = (
    <a class="button quiet" href="/admin/reports">
      See the reports
    </a>
  );
  return (
    <Section title="Completion" isNested aside={link}>
      {total === 0 ? (
        <p class="soft">Nobody is asked to sign anything.</p>
      ) : (
        <>
          <p class="cluster">
            {/* Rounded down, so that it says 100% only when everyone has. */}
            <strong class="home-figure">{Math.floor((100 * complete) / total)}%</strong>
            <span>
              {formatCount(complete)} of {formatCount(total)} complete
            </span>
            {overdue > 0 && <Badge tone="danger">{formatCount(overdue)} overdue</Badge>}
            {unsignable > 0 && <Badge tone="warning">{formatCount(unsignable)} with no signer</Badge>}
          </p>
          <progress value={complete} max={total} aria-label="Overall completion" />
        </>
      )}
    </Section>
  );
}
