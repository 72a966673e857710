import './draft-history.css';
import { useRef } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { PointComparison, Workflow } from '../../server/api-types.ts';
import { drawStretch } from '../../ui/differences.tsx';
import { Loaded } from '../../ui/feedback.tsx';
import { Back } from '../../ui/frame.tsx';
import { useResource } from '../../ui/hooks.ts';
import { Select } from '../parts/controls.tsx';
import { PageHead, Section } from '../parts/layout.tsx';
import { listOf, nameOfLanguage } from '../parts/words.ts';
import { pathOfPolicy, pathOfVersion } from '../policy/policy-props.ts';
import { inLanguage, nameOfSection, pageOfComparison, whenAndWho } from './points.tsx';
import { Restore } from './restore.tsx';

type Answer = PointComparison & Pick<Workflow, 'actions'>;

export function Compare({ id, toId, fromId }: Record<'id' | 'toId' | 'fromId', string>) {
  const { route } = useLocation();
  const resource = useResource<Answer>(`${pathOfVersion(id, toId)}/comparison/${encodeURIComponent(fromId)}`);
  // The lists stay while the next comparison loads, and so keep the keyboard's focus.
  const known = useRef<Answer | undefined>(undefined);
  known.current = resource.data ?? known.current;
  const { points = [], actions = [] } = known.current ?? {};
  const options = Object.fromEntries(points.map((point) => [point.id, `${point.name} · ${whenAndWho(point)}`]));
  const choose = (from: string, to: string) => route(pageOfComparison(id, from, to), true);
  const history = `/admin${pathOfPolicy(id)}/history`;
  const restorable = points.filter(
    (point) => [fromId, toId].includes(point.id) && !['draft', 'in_review', 'approved'].includes(point.status),
  );
  return (
    <>
      <Back href={history}>History</Back>
      <PageHead title="Compare two versions">
        {actions.includes('edit') &&
          restorable
            .toReversed()
            .map((point) => (
              <Restore key={point.id} policyId={id} point={point} isNamed onRestored={() => route(history)} />
            ))}
      </PageHead>
      {points.length > 0 && (
        <div class="pairs">
          <Select name="from" label="From" options={options} value={fromId} onChoose={(from) => choose(from, toId)} />
          <Select name="to" label="To" options={options} value={toId} onChoose={(to) => choose(fromId, to)} />
        </div>
      )}
      <Loaded resource={resource}>{(comparison) => <Changes {...comparison} />}</Loaded>
    </>
  );
}

function Changes({ from, to, points, texts, fields }: PointComparison) {
  if (texts.length + fields.length === 0) {
    const same = from.id === to.id ? 'Choose two different versions.' : `${from.name} and ${to.name} read the same.`;
    return <p role="status">{same}</p>;
  }
  const placeOf = ({ id }: typeof from) => points.findIndex((point) => point.id === id);
  return (
    <>
      {placeOf(from) < placeOf(to) && (
        <p class="soft">This goes back in time, so each change is shown undone, with the names of those who made it.</p>
      )}
      {texts.map(({ language, isTranslation, differences, reformatted }) => (
        <Section key={language} title={isTranslation ? `Translation: ${nameOfLanguage(language)}` : 'Text'}>
          <div>
            {differences.map(({ heading, stretches, authors }, index) => (
              <div key={index} class="difference">
                <Place name={heading ?? 'Opening text'} language={heading ? language : undefined} authors={authors} />
                <p lang={language} dir="auto">
                  {stretches.map(drawStretch)}
                </p>
              </div>
            ))}
            {reformatted.map(({ heading, authors }) => (
              <div key={heading} class="difference">
                <Place name="Formatting" authors={authors} />
                <p>Something in {nameOfSection(heading)} looks different and reads the same.</p>
              </div>
            ))}
          </div>
        </Section>
      ))}
      {fields.length > 0 && (
        <Section title="Beside the text">
          <div>
            {fields.map(({ label, language, stretches, authors }, index) => (
              <div key={index} class="difference">
                <Place name={inLanguage(label, language)} authors={authors} />
                <p lang={language ?? undefined} dir="auto">
                  {stretches.length > 0 ? stretches.map(drawStretch) : 'Changed.'}
                </p>
              </div>
            ))}
          </div>
        </Section>
      )}
    </>
  );
}

function Place({ name, language, authors }: { name: string; language?: string; authors: string[] }) {
  return (
    <div class="changed-place">
      <h3 lang={language} dir="auto">
        {name}
      </h3>
      {authors.length > 0 && <p class="soft small">by {listOf(authors)}</p>}
    </div>
  );
}
