import type { FieldFacet, Highlighted, ListedPolicy } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { formatDate } from '../../ui/format.ts';
import { PolicyFacts, Progress } from '../policy-facts.tsx';

/** Deeper levels are not indented further, or a phone would have no room left. */
const DEEPEST = 4;

function Marked({ pieces }: { pieces: Highlighted }) {
  return <bdi>{pieces.map(({ text, isMatch }, index) => (isMatch ? <mark key={index}>{text}</mark> : text))}</bdi>;
}

const hasMatch = (pieces: Highlighted) => pieces.some(({ isMatch }) => isMatch);

/** Every row shows these anyway. */
const ALWAYS_SHOWN = ['protocol_code', 'version', 'owner', 'tags'];

/** Its values for the fields that the view filters or groups by. */
function FieldValues({ policy, fields }: { policy: ListedPolicy; fields: FieldFacet[] }) {
  const shown = fields.flatMap(({ key, label, type }) => {
    const values = ALWAYS_SHOWN.includes(key) ? [] : (policy.fields[key] ?? []);
    const spelt = values.map((value) => (type === 'date' && /^\d{4}-/.test(value) ? formatDate(value) : value));
    return values.length > 0 ? `${label}: ${spelt.join(', ')}${key === 'review_cadence' ? ' months' : ''}` : [];
  });
  return shown.length > 0 ? <p class="small">{shown.join(' · ')}</p> : null;
}

export function PolicyRows({ policies, fields = [] }: { policies: ListedPolicy[]; fields?: FieldFacet[] }) {
  return (
    <ul class="rows">
      {policies.map((policy) => (
        <Row
          key={policy.id}
          policy={policy}
          fields={fields}
          parent={policies.find(({ id }) => id === policy.parentId)}
        />
      ))}
    </ul>
  );
}

function Row({ policy, fields, parent }: { policy: ListedPolicy; fields: FieldFacet[]; parent?: ListedPolicy }) {
  const { id, title, protocolCode, typeName, category, tags, nextReview, status, depth, match } = policy;
  const owner = policy.ownerName ?? policy.owner;
  const excerpt = match?.excerpt;
  return (
    <li class="library-row" data-depth={Math.min(depth, DEEPEST)}>
      <div class="stack tight">
        <h3>
          <a href={`/admin/policies/${id}`}>
            <Marked pieces={match?.title ?? [{ text: title, isMatch: false }]} />
          </a>
          {depth > 0 && parent && <span class="unseen">, under {parent.title}</span>}
        </h3>
        <PolicyFacts policy={policy} />
        <p class="cluster soft small">
          <span>
            {protocolCode && (
              <>
                <bdi class="protocol-code">{protocolCode}</bdi>
                {' · '}
              </>
            )}
            {typeName} · {category} · <bdi>{owner ?? 'No owner'}</bdi>
            {policy.hasOwnerLeft && ', who has left'}
            {nextReview && status !== 'retired' && ` · Review by ${formatDate(nextReview)}`}
            {match && hasMatch(match.key) && !hasMatch(match.title) && (
              <>
                {' · Key '}
                <Marked pieces={match.key} />
              </>
            )}
          </span>
          {policy.isReviewOverdue && <Badge tone="danger">Review overdue</Badge>}
          {tags.map((tag, index) => (
            <span key={tag} class="tag">
              <Marked pieces={match?.tags[index] ?? [{ text: tag, isMatch: false }]} />
            </span>
          ))}
        </p>
        <FieldValues policy={policy} fields={fields} />
        {excerpt && (
          <p class="quote">
            {excerpt.versionId !== policy.versionId && (
              <span class="soft">
                In {excerpt.isDraft ? 'draft' : 'version'} {excerpt.version}:{' '}
              </span>
            )}
            <span lang={excerpt.language}>
              <Marked pieces={excerpt.text} />
            </span>
          </p>
        )}
      </div>
      <Progress policy={policy} />
    </li>
  );
}
