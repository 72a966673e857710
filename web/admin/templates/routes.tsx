import './templates.css';
import { lazy, Route } from 'preact-iso';
import { Loaded } from '../../ui/feedback.tsx';
import { useResource } from '../../ui/hooks.ts';
import { TEMPLATE_REPORT_PAGE, TEMPLATES_PAGE } from './paths.ts';

function EditorPage({ id }: { id?: string }) {
  const code = useResource('template editor', () => import('./template-editor.tsx'));
  return <Loaded resource={code}>{({ TemplateEditor }) => <TemplateEditor key={id} id={id} />}</Loaded>;
}

export const TEMPLATE_ROUTES = Object.entries({
  [TEMPLATES_PAGE]: lazy(() => import('./templates.tsx').then((module) => module.Templates)),
  [`${TEMPLATES_PAGE}/new`]: EditorPage,
  [`${TEMPLATES_PAGE}/:id`]: lazy(() => import('./template.tsx').then((module) => module.TemplatePage)),
  [`${TEMPLATES_PAGE}/:id/edit`]: EditorPage,
  [TEMPLATE_REPORT_PAGE]: lazy(() => import('./template-report.tsx').then((module) => module.TemplateReport)),
}).map(([path, screen]) => <Route key={path} path={path} component={screen} />);
