import type { Application, PersonDetail } from '../../server/api-types.ts';
import { allPages } from '../../ui/api.ts';
import { Badge, Loaded, type Tone } from '../../ui/feedback.tsx';
import { formatDate } from '../../ui/format.ts';
import { useResource } from '../../ui/hooks.ts';
import { Section } from '../parts/layout.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { pathOfPerson } from './words.ts';

function standingOf({ status, dueDate }: Application): [label: string, tone: Tone] {
  const due = dueDate ? formatDate(dueDate) : 'soon';
  const standings: Record<Application['status'], [string, Tone]> = {
    overdue: [`Was due ${due}`, 'danger'],
    open: [`Due ${due}`, 'plain'],
    no_signer: ['Nobody can sign', 'warning'],
    declined: ['No consent', 'plain'],
    acknowledged: ['Signed', 'good'],
    waived: ['Waived', 'plain'],
    information: ['Only to read', 'plain'],
    imported: ['Imported', 'plain'],
  };
  return standings[status];
}

export function Applies({ person }: { person: PersonDetail }) {
  const path = `${pathOfPerson(person.id)}/policies`;
  // A change to their memberships or children changes the answer.
  const key = [path, person.revision, ...[...person.children, ...person.guardians].map(({ revision }) => revision)];
  const applications = useResource(key.join(), () => allPages<Application>(path));
  return (
    <Section title="What applies, and why">
      <Loaded resource={applications}>
        {(items) =>
          items.length === 0 ? (
            <p class="soft small">
              {person.isActive
                ? 'No policy that you can see applies to them.'
                : 'Nothing applies to someone who is not active.'}
            </p>
          ) : (
            <ul class="lines small">
              {items.map((item) => {
                const { policyId, title, version, subject, subjectName, why, actions } = item;
                const [label, tone] = standingOf(item);
                return (
                  <li key={`${policyId} ${subject}`}>
                    <div>
                      <p class="head">
                        <span>
                          <strong>
                            {actions.includes('open') ? <a href={`/admin${pathOfPolicy(policyId)}`}>{title}</a> : title}
                          </strong>{' '}
                          {version}
                          {subject !== person.id && `, for ${subjectName}`}
                        </span>
                        <Badge tone={tone}>{label}</Badge>
                      </p>
                      <p class="soft">{why}</p>
                    </div>
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}
