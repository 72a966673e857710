import type { Checklist } from '../../server/api-types.ts';
import { Icon } from '../../ui/icon.tsx';
import { may } from '../console-frame.ts';
import { IMPORT_PAGE } from '../library-import/words.ts';
import { Section } from '../parts/layout.tsx';

const stepsOf = ({ policyId }: Checklist) =>
  [
    {
      name: 'organization',
      title: 'Name your organization',
      about: (
        <>
          You can add its other parts at any time
          {may('manage_installation') && (
            <>
              , or set them up with your document types <a href="/admin/settings/workbook">from one workbook</a>
            </>
          )}
          .
        </>
      ),
      href: '/admin/settings/units',
    },
    { name: 'people', title: 'Add your people', about: 'One by one, or from a spreadsheet.', href: '/admin/people' },
    {
      name: 'email',
      title: 'Set up email',
      about: 'People sign in with a code by email. Whoever runs your server sets this up; you can go on meanwhile.',
      href: '/admin/settings/channels',
    },
    {
      name: 'approver',
      title: 'Choose an approver',
      about: 'Nobody approves their own work, so it takes a second person.',
      href: '/admin/settings/roles?role=approver',
    },
    {
      name: 'policy',
      title: 'Write your first policy',
      about: (
        <>
          Or <a href={IMPORT_PAGE}>import the ones that you have</a>. Each stays a draft until you publish it.
        </>
      ),
      href: '/admin/policies/new',
    },
    {
      name: 'publish',
      title: 'Have it approved, and publish it',
      about: 'You will see who is asked to sign before anything is sent.',
      href: policyId && `/admin/policies/${policyId}`,
    },
  ] as const;

export function GettingStarted({ checklist }: { checklist: Checklist }) {
  const steps = stepsOf(checklist);
  const progress = `${checklist.done.length} of ${steps.length} done`;
  return (
    <Section title="Get started" aside={<span class="soft small">{progress}</span>}>
      <progress value={checklist.done.length} max={steps.length} aria-label={progress} />
      <ol class="checklist">
        {steps.map(({ name, title, about, href }, index) => {
          const isDone = checklist.done.includes(name);
          return (
            <li key={name}>
              <span class={`checklist-mark ${isDone ? 'good' : ''}`} aria-hidden="true">
                {isDone ? <Icon name="check" /> : index + 1}
              </span>
              <div>
                {href ? (
                  <a class="home-link" href={href}>
                    {title}
                  </a>
                ) : (
                  <span class="home-link">{title}</span>
                )}
                {isDone && <span class="unseen">Done.</span>}
                <p class="soft small">{about}</p>
              </div>
            </li>
          );
        })}
      </ol>
    </Section>
  );
}
