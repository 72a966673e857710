import './draft-history.css';
import { useState } from 'preact/hooks';
import type { BarePoint, Page, Point, Workflow } from '../../server/api-types.ts';
import { Loaded, ShowMore } from '../../ui/feedback.tsx';
import { formatInstant } from '../../ui/format.ts';
import { usePages } from '../../ui/hooks.ts';
import { listOf, nameOfLanguage } from '../parts/words.ts';
import { pathOfPolicy, pathOfVersion } from '../policy/policy-props.ts';
import { StatusBadge } from '../policy/version-text.tsx';
import { Restore } from './restore.tsx';

export type PointPage = Page<Point> & Pick<Workflow, 'actions'>;

const MOST_CHANGES_NAMED = 5;

export const pageOfComparison = (policyId: string, fromId: string, toId: string): string =>
  `/admin${pathOfVersion(policyId, toId)}/comparison/${encodeURIComponent(fromId)}`;

export const whenAndWho = ({ createdAt, authors }: BarePoint): string =>
  `${formatInstant(createdAt)}${authors.length > 0 ? `, ${listOf(authors)}` : ''}`;

export const inLanguage = (name: string, language: string | null): string =>
  language ? `${name} (${nameOfLanguage(language)})` : name;

export const nameOfSection = (heading: string | null): string => (heading ? `“${heading}”` : 'the opening text');

function tellChanges({ parentId, restores, sections, fields }: Point): string {
  if (!parentId) return 'The policy was created.';
  const names = [
    ...sections.map(({ heading, language }) => inLanguage(nameOfSection(heading), language)),
    ...fields.map(({ label, language }) => inLanguage(label, language)),
  ];
  const rest = names.length - MOST_CHANGES_NAMED;
  const named = rest > 1 ? [...names.slice(0, MOST_CHANGES_NAMED), `${rest} more`] : names;
  const changed = names.length > 0 ? `Changed ${listOf(named)}.` : 'No change to the words.';
  return restores ? `Restored ${restores}. ${changed}` : changed;
}

interface ListProps {
  policyId: string;
  points: Point[];
  /** Left out for someone who may not restore. */
  onRestored?(): void;
}

export function PointList({ points, ...shared }: ListProps) {
  return (
    <ol class="history points">
      {points.map((point) => (
        <PointItem key={point.id} point={point} {...shared} />
      ))}
    </ol>
  );
}

function PointItem({ point, ...shared }: Omit<ListProps, 'points'> & { point: Point }) {
  const { policyId, onRestored } = shared;
  const { id, name, status, parentId, saves } = point;
  const [isOpen, setOpen] = useState(false);
  const isCurrent = ['draft', 'in_review', 'approved'].includes(status);
  return (
    <li>
      <p class="cluster">
        <a href={`/admin${pathOfVersion(policyId, id)}`}>
          <strong>{name}</strong>
        </a>
        {status !== 'replaced' && <StatusBadge version={point} />}
        <span class="soft small">{whenAndWho(point)}</span>
      </p>
      <p class="small">{tellChanges(point)}</p>
      <div class="cluster point-actions">
        {parentId && (
          <a class="button quiet" href={pageOfComparison(policyId, parentId, id)}>
            See the changes<span class="unseen"> in {name}</span>
          </a>
        )}
        {onRestored && !isCurrent && <Restore policyId={policyId} point={point} look="quiet" onRestored={onRestored} />}
        {saves > 1 && (
          <button type="button" class="button quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? 'Hide' : 'Show'} its {saves} saves<span class="unseen"> up to {name}</span>
          </button>
        )}
      </div>
      {isOpen && saves > 1 && <Saves sittingId={id} {...shared} />}
    </li>
  );
}

function Saves({ sittingId, ...shared }: Omit<ListProps, 'points'> & { sittingId: string }) {
  const saves = usePages<Point>(`${pathOfPolicy(shared.policyId)}/points?limit=20&sitting=${sittingId}`);
  return (
    <>
      <Loaded resource={saves}>{(points) => <PointList points={points} {...shared} />}</Loaded>
      <ShowMore more={saves.more} />
    </>
  );
}
