import { useEffect } from 'preact/hooks';
import type { Point } from '../../server/api-types.ts';
import { Loaded, ShowMore } from '../../ui/feedback.tsx';
import { usePages } from '../../ui/hooks.ts';
import type { PanelProps } from '../editor/panel-props.ts';
import { Section } from '../parts/layout.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { PointList } from './points.tsx';

/** The latest points, beside the editor. What is restored reaches the editor as any new version does. */
export function HistoryPanel({ policyId, form, isFrozen }: PanelProps) {
  const points = usePages<Point>(`${pathOfPolicy(policyId)}/points?limit=3`);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `basedOn` moves with each new version
  useEffect(() => {
    if (points.data) points.reload();
  }, [form.basedOn]);
  return (
    <Section title="History" aside={<a href={`/admin${pathOfPolicy(policyId)}/history`}>The whole history</a>}>
      <Loaded resource={points}>
        {(items) => <PointList policyId={policyId} points={items} onRestored={isFrozen ? undefined : points.reload} />}
      </Loaded>
      <ShowMore more={points.more} />
    </Section>
  );
}
