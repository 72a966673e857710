import './templates.css';
import { Route } from 'preact-iso';
import { Loaded } from '../../ui/feedback.tsx';
import { useResource } from '../../ui/hooks.ts';
import { TEMPLATE_REPORT_PAGE, TEMPLATES_PAGE } from './paths.ts';
import { TemplatePage } from './template.tsx';
import { TemplateReport } from './template-report.tsx';
import { Templates } from './templates.tsx';

function EditorPage({ id }: { id?: string }) {
  const code = useResource('template editor', () => import('./template-editor.tsx'));
  return <Loaded resource={code}>{({ TemplateEditor }) => <TemplateEditor key={id} id={id} />}</Loaded>;
}

export const TEMPLATE_ROUTES = Object.entries({
  [TEMPLATES_PAGE]: Templates,
  [`${TEMPLATES_PAGE}/new`]: EditorPage,
  [`${TEMPLATES_PAGE}/:id`]: TemplatePage,
  [`${TEMPLATES_PAGE}/:id/edit`]: EditorPage,
  [TEMPLATE_REPORT_PAGE]: TemplateReport,
}).map(([path, screen]) => <Route key={path} path={path} component={screen} />);
