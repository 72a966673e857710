import type { Point } from '../../server/api-types.ts';
import { Loaded, ShowMore } from '../../ui/feedback.tsx';
import { usePages } from '../../ui/hooks.ts';
import { Section } from '../parts/layout.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { PointList, type PointPage, pageOfComparison } from './points.tsx';

/** Every point of a policy's text, back to its creation. */
export function Drafts({ policyId, onRestored }: { policyId: string; onRestored(): void }) {
  const points = usePages<Point, PointPage>(`${pathOfPolicy(policyId)}/points?limit=10`);
  const latest = points.data?.[0];
  const mayRestore = points.first?.actions.includes('edit');
  function refresh() {
    points.reload();
    onRestored();
  }
  return (
    <Section
      title="Who changed what"
      aside={
        latest?.parentId && (
          <a class="button" href={pageOfComparison(policyId, latest.parentId, latest.id)}>
            Compare any two
          </a>
        )
      }
    >
      <Loaded resource={points}>
        {(items) => <PointList policyId={policyId} points={items} onRestored={mayRestore ? refresh : undefined} />}
      </Loaded>
      <ShowMore more={points.more} />
    </Section>
  );
}
