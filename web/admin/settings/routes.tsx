import './settings.css';
import { lazy, Route } from 'preact-iso';
import { DirectoriesPage } from '../directories/directories.tsx';
import { ImportUnits } from '../imports/import-wizard.tsx';
import { LogPage } from '../log/log.tsx';
import { PrivacySettings } from '../privacy/privacy-settings.tsx';
import { Webhooks } from '../webhooks/webhooks.tsx';
import { Appearance } from './appearance.tsx';
import { Categories } from './categories.tsx';
import { Channels } from './channels.tsx';
import { Reminders } from './reminders.tsx';
import { Roles } from './roles.tsx';
import { Settings } from './settings.tsx';
import { SignInSettings } from './sign-in.tsx';
import { Tokens } from './tokens.tsx';
import { Units } from './units.tsx';

const SCREENS = {
  '': Settings,
  '/units': Units,
  '/units/import': ImportUnits,
  '/roles': Roles,
  '/tokens': Tokens,
  '/sign-in': SignInSettings,
  '/directories': DirectoriesPage,
  '/categories': Categories,
  '/document-types': lazy(() => import('../document-types/document-types.tsx').then((module) => module.DocumentTypes)),
  '/document-types/edit': lazy(() => import('../document-types/type-form.tsx').then((module) => module.TypePage)),
  '/workbook': lazy(() => import('../setup-workbook/setup-workbook.tsx').then((module) => module.SetupWorkbook)),
  '/reminders': Reminders,
  '/channels': Channels,
  '/privacy': PrivacySettings,
  '/webhooks': Webhooks,
  '/log': LogPage,
  '/appearance': Appearance,
};

export const SETTINGS_ROUTES = Object.entries(SCREENS).map(([path, screen]) => (
  <Route key={path} path={`/admin/settings${path}`} component={screen} />
));
