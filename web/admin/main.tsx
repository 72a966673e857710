import '../ui/styles/index.css';
import { TEMPLATE_ROUTES } from './templates/routes.tsx';
import './admin.css';
import './parts/parts.css';
import { render } from 'preact';
import { LocationProvider, lazy, Route, Router, useLocation } from 'preact-iso';
import type { ConsoleAction, Self } from '../server/api-types.ts';
import { showBrand } from '../ui/brand.ts';
import { askWhenRefused, questions } from '../ui/factors/asking.ts';
import { Questions } from '../ui/factors/questions.tsx';
import { Loaded } from '../ui/feedback.tsx';
import { NotFound } from '../ui/frame.tsx';
import { useResource } from '../ui/hooks.ts';
import { SignedIn } from '../ui/sign-in.tsx';
import { type Tab, Tabs } from '../ui/tabs.tsx';
import { TopBar } from '../ui/top-bar.tsx';
import { ApprovalRoutes } from './approvals/approval-routes.tsx';
import { loadFrame, may } from './console-frame.ts';
import { CONTROL_ROUTES } from './controls/routes.tsx';
import { Compare } from './draft-history/compare.tsx';
import { AsOf } from './history/as-of.tsx';
import { AuditLog } from './history/audit-log.tsx';
import { HomePage } from './home/home.tsx';
import { WholeList } from './home/lists.tsx';
import { Inherited } from './library/inherited.tsx';
import { Library } from './library/library.tsx';
import { NewPolicy } from './library/new-policy.tsx';
import { LIBRARY_IMPORT_ROUTES } from './library-import/routes.tsx';
import { Letters } from './paper/letters.tsx';
import { PrintedForm } from './paper/printed-form.tsx';
import { Toast } from './parts/toast.tsx';
import { PEOPLE_ROUTES } from './people/routes.tsx';
import { Policy } from './policy/policy.tsx';
import { Version } from './policy/version.tsx';
import { Publish } from './publishing/publish.tsx';
import { Pack } from './reports/pack.tsx';
import { Records } from './reports/records.tsx';
import { Reports } from './reports/reports.tsx';
import { Deliveries } from './screens/deliveries.tsx';
import { Setup } from './screens/setup.tsx';
import { FactorGate, useReportedUse } from './second-factor.tsx';
import { SessionEnded } from './session-ended.tsx';
import { SETTINGS_ROUTES } from './settings/routes.tsx';

const Editor = lazy(() => import('./editor/editor.tsx').then((module) => module.Editor));

type ConsoleTab = Tab & { needs?: ConsoleAction };

const TABS: ConsoleTab[] = [
  { href: '/admin', label: 'Home', icon: 'inbox', covers: /^\/admin\/home\// },
  { href: '/admin/policies', label: 'Policies', icon: 'book', covers: /^\/admin\/policies\// },
  { href: '/admin/reports', label: 'Reports', icon: 'chart', needs: 'see_reports', covers: /^\/admin\/reports\// },
  {
    href: '/admin/people',
    label: 'People',
    icon: 'family',
    needs: 'see_people',
    covers: /^\/admin\/(people|families|roster)/,
  },
  {
    href: '/admin/settings',
    label: 'Settings',
    icon: 'settings',
    // Any role, even one that is limited to some categories.
    needs: 'keep_tokens',
    covers: /^\/admin\/(settings|deliveries|approval-routes)/,
  },
];

function Screens() {
  return (
    <Router>
      <Route path="/admin" component={HomePage} />
      <Route path="/admin/home/:name" component={WholeList} />
      <Route path="/admin/policies" component={Library} />
      <Route path="/admin/policies/new" component={NewPolicy} />
      {LIBRARY_IMPORT_ROUTES}
      <Route path="/admin/policies/inherited/:id" component={Inherited} />
      <Route path="/admin/policies/:id/edit" component={Editor} />
      <Route path="/admin/policies/:id/publish" component={Publish} />
      <Route path="/admin/policies/:id/versions/:versionId" component={Version} />
      <Route path="/admin/policies/:id/versions/:toId/comparison/:fromId" component={Compare} />
      <Route path="/admin/policies/:id/paper-form" component={PrintedForm} />
      <Route path="/admin/letters" component={Letters} />
      <Route path="/admin/policies/:id/:view?" component={Policy} />
      <Route path="/admin/approval-routes" component={ApprovalRoutes} />
      <Route path="/admin/reports" component={Reports} />
      <Route path="/admin/reports/records" component={Records} />
      <Route path="/admin/reports/as-of" component={AsOf} />
      <Route path="/admin/reports/audit" component={AuditLog} />
      <Route path="/admin/reports/pack" component={Pack} />
      <Route path="/admin/deliveries" component={Deliveries} />
      {CONTROL_ROUTES}
      {PEOPLE_ROUTES}
      {SETTINGS_ROUTES}
      {TEMPLATE_ROUTES}
      <Route default component={() => <NotFound home="/admin" />} />
    </Router>
  );
}

function Console({ person }: { person: Self }) {
  const loading = useResource(person.signer, loadFrame);
  const gate = loading.data ? undefined : questions.value[0];
  useReportedUse(loading.data !== undefined);
  return (
    <div class="console">
      <TopBar person={person} home="/admin">
        <a class="button quiet" href="/">
          Your policies
        </a>
      </TopBar>
      {loading.data && <Tabs tabs={TABS.filter(({ needs }) => !needs || may(needs))} />}
      <main class="page stack loose">
        {gate ? <FactorGate question={gate} /> : <Loaded resource={loading}>{() => <Screens />}</Loaded>}
      </main>
      <Questions except={gate} />
      <Toast />
    </div>
  );
}

function App() {
  if (useLocation().path === '/admin/setup') return <Setup />;
  return (
    <>
      <SessionEnded />
      <SignedIn>{(person) => <Console person={person} />}</SignedIn>
    </>
  );
}

showBrand();
askWhenRefused();
render(
  <LocationProvider scope="/admin">
    <App />
  </LocationProvider>,
  document.getElementById('app') ?? document.body,
);
