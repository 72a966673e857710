import type { ConsoleAction } from '../../server/api-types.ts';
import { may } from '../console-frame.ts';
import { PageHead } from '../parts/layout.tsx';
import { titleOfUnits } from './units.tsx';

const pages = (): { href: string; title: string; about: string; needs?: ConsoleAction }[] => [
  {
    href: '/admin/settings/units',
    title: titleOfUnits(),
    about: 'What belongs to what, and each one’s time zone.',
  },
  {
    href: '/admin/settings/directories',
    title: 'Directories',
    about: 'Google Workspace, SCIM and your HR system, which keep people current.',
    needs: 'manage_installation',
  },
  { href: '/admin/settings/roles', title: 'Roles', about: 'Who can write, approve, audit and administer.' },
  {
    href: '/admin/settings/sign-in',
    title: 'Sign-in',
    about: 'Google, Microsoft and other providers, and who must use one.',
    needs: 'manage_installation',
  },
  { href: '/account', title: 'Your own sign-in', about: 'Your passkeys, authenticator app and recovery codes.' },
  { href: '/admin/settings/categories', title: 'Categories', about: 'The list that every policy is filed under.' },
  {
    href: '/admin/settings/document-types',
    title: 'Document types',
    about: 'The fields that each type has, and how protocol codes are made.',
  },
  { href: '/admin/settings/templates', title: 'Templates', about: 'What a new document starts from, and must hold.' },
  {
    href: '/admin/settings/workbook',
    title: 'Setup workbook',
    about: 'Units, categories, types and fields, all from one spreadsheet.',
    needs: 'manage_installation',
  },
  { href: '/admin/approval-routes', title: 'Approval routes', about: 'Who must approve a policy, and in what order.' },
  {
    href: '/admin/settings/reminders',
    title: 'Reminders',
    about: 'When people are chased, and when managers are told.',
  },
  {
    href: '/admin/settings/channels',
    title: 'Channels',
    about: 'Email, Slack, Teams and notifications, and where policies are announced.',
    needs: 'manage_organization',
  },
  {
    href: '/admin/deliveries',
    title: 'Deliveries',
    about: 'What was sent, and who could not be reached.',
    needs: 'manage_organization',
  },
  {
    href: '/admin/settings/tokens',
    title: 'API tokens',
    about: 'What lets scripts and other systems in.',
    needs: 'keep_tokens',
  },
  {
    href: '/admin/settings/privacy',
    title: 'Retention and legal holds',
    about: 'How long personal data is kept, and what must not be erased.',
    needs: 'manage_installation',
  },
  {
    href: '/admin/settings/webhooks',
    title: 'Webhooks',
    about: 'What tells other systems of publications, signatures and missed due dates.',
    needs: 'manage_installation',
  },
  {
    href: '/admin/settings/log',
    title: 'Log',
    about: 'Checkpoints, which show later that the audit log was not rewritten.',
    needs: 'see_log',
  },
  {
    href: '/admin/settings/appearance',
    title: 'Name, logo and colour',
    about: 'What readers see in the app and in email.',
    needs: 'manage_installation',
  },
];

export function Settings() {
  return (
    <>
      <PageHead title="Settings" />
      <ul class="settings-index">
        {pages()
          .filter(({ needs = 'see_people' }) => may(needs))
          .map(({ href, title, about }) => (
            <li key={href} class="card stack tight">
              <h2>
                <a href={href}>{title}</a>
              </h2>
              <p class="soft small">{about}</p>
            </li>
          ))}
      </ul>
    </>
  );
}
