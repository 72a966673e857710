import './library-import.css';
import { Route } from 'preact-iso';
import { BatchPage } from './batch-page.tsx';
import { CheckFile } from './check-file.tsx';
import { StartImport } from './start-import.tsx';
import { IMPORT_PAGE } from './words.ts';

export const LIBRARY_IMPORT_ROUTES = [
  <Route key="start" path={IMPORT_PAGE} component={StartImport} />,
  <Route key="batch" path={`${IMPORT_PAGE}/:id`} component={BatchPage} />,
  <Route key="file" path={`${IMPORT_PAGE}/:id/:itemId`} component={CheckFile} />,
];
