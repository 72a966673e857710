import { useRef } from 'preact/hooks';
import type { PolicyTemplate } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Notice } from '../../ui/feedback.tsx';
import { useResource } from '../../ui/hooks.ts';
import type { PanelProps } from '../editor/panel-props.ts';
import { pathOfPolicy } from '../policy/policy-props.ts';

/** The validator brings a YAML parser, which a document on no template has no use for. */
async function load(path: string) {
  const { template } = await api<PolicyTemplate>(path);
  return { held: template && { template, ...(await import('./checklist.tsx')) } };
}

export function TemplatePanel(props: PanelProps) {
  const path = `${pathOfPolicy(props.policyId)}/template`;
  const { data, error } = useResource(`${path} ${props.form.basedOn}`, () => load(path));
  // Someone may have moved the document. The last answer stays while the next is on its way.
  const last = useRef(data);
  last.current = data ?? last.current;
  if (error && !last.current) return <Notice tone="warning">Its template could not be loaded. {error.message}</Notice>;
  if (!last.current?.held) return null;
  const { template, Checklist } = last.current.held;
  return <Checklist key={`${template.id} ${template.number}`} {...props} template={template} />;
}
