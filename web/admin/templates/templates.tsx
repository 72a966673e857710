import type { TemplateList } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Badge, Loaded, Notice } from '../../ui/feedback.tsx';
import { useAction, useResource } from '../../ui/hooks.ts';
import { TYPES_PAGE } from '../document-types/words.ts';
import { Check } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import { toast } from '../parts/toast.tsx';
import { SettingsHead } from '../settings/settings-head.tsx';
import { pageOfTemplate, TEMPLATE_REPORT_PAGE, TEMPLATES_PAGE } from './paths.ts';

export function Templates() {
  const resource = useResource<TemplateList>('/templates');
  return (
    <>
      <SettingsHead
        title="Templates"
        about="What a new document starts from, and what it must hold. Only a system administrator changes them."
      >
        <a class="button" href={TYPES_PAGE}>
          Document types
        </a>
        <a class="button" href={TEMPLATE_REPORT_PAGE}>
          Which are behind
        </a>
        {resource.data?.actions.includes('manage') && (
          <a class="button primary" href={`${TEMPLATES_PAGE}/new`}>
            New template
          </a>
        )}
      </SettingsHead>
      <Loaded resource={resource}>
        {(list) => list.types.map((type) => <OfType key={type.key} list={list} type={type} reload={resource.reload} />)}
      </Loaded>
    </>
  );
}

function OfType({ list, type, reload }: { list: TemplateList; type: TemplateList['types'][number]; reload(): void }) {
  const templates = list.items
    .filter((template) => template.type === type.key)
    .sort((a, b) => Number(a.isRetired) - Number(b.isRetired));
  const mayManage = list.actions.includes('manage');
  const require = useAction(async (isRequired: boolean) => {
    await api('/template-requirements', { type: type.key, isRequired }, 'PUT');
    toast(isRequired ? 'New documents must start from a template.' : 'New documents may start blank.');
    reload();
  });
  const isAsked = require.isBusy ? !type.requiresTemplate : type.requiresTemplate;
  return (
    <Section title={type.name}>
      {templates.length === 0 ? (
        <p class="soft">
          It has no template yet.{' '}
          {mayManage && <a href={`${TEMPLATES_PAGE}/new?type=${encodeURIComponent(type.key)}`}>Add one</a>}
        </p>
      ) : (
        <ul class="lines">
          {templates.map(({ id, name, description, latest, isRetired, isStarter }) => (
            <li key={id}>
              <div>
                <a href={pageOfTemplate(id)}>
                  <bdi>{name}</bdi>
                </a>
                <p class="soft small">
                  <bdi>{description}</bdi>
                </p>
              </div>
              {isRetired ? <Badge>Retired</Badge> : isStarter && latest === 1 && <Badge>Starter</Badge>}
              <span class="soft small">Version {latest}</span>
            </li>
          ))}
        </ul>
      )}
      {templates.some(({ isRetired }) => !isRetired) && (mayManage || type.requiresTemplate) && (
        <Check
          label="New documents of this type must start from a template"
          checked={isAsked}
          disabled={!mayManage}
          onCheck={require.run}
        />
      )}
      {require.error && <Notice tone="danger">{require.error.message}</Notice>}
    </Section>
  );
}
