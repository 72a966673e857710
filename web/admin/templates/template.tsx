import { useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { TemplateDetail } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { PolicyDocument } from '../../ui/document.tsx';
import { download } from '../../ui/download.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';
import { Back } from '../../ui/frame.tsx';
import { useResource } from '../../ui/hooks.ts';
import { ActionButton, ActionDialog } from '../parts/action.tsx';
import { PageHead, Section } from '../parts/layout.tsx';
import { listOf } from '../parts/words.ts';
import { DetailFields, detailsOf } from './detail-fields.tsx';
import { pageOfTemplate, pathOfTemplate, TEMPLATES_PAGE } from './paths.ts';

export function TemplatePage({ id = '' }: { id?: string }) {
  const { version } = useLocation().query;
  const resource = useResource<TemplateDetail>(
    pathOfTemplate(id) + (version ? `?version=${encodeURIComponent(version)}` : ''),
  );
  return (
    <>
      <Back href={TEMPLATES_PAGE}>Templates</Back>
      <Loaded resource={resource}>{(template) => <Shown template={template} reload={resource.reload} />}</Loaded>
    </>
  );
}

function Shown({ template, reload }: { template: TemplateDetail; reload(): void }) {
  const { id, version, history, fields, latest, isRetired } = template;
  const mayManage = template.actions.includes('manage');
  const labels = fields.filter(({ key }) => version.requiredFields.includes(key)).map(({ label }) => label);
  return (
    <>
      <PageHead title={template.name} about={template.description || undefined}>
        <ActionButton
          label="Download as Markdown"
          run={() => download(`${pathOfTemplate(id)}/file?version=${version.number}`)}
        />
        {mayManage && !isRetired && (
          <a class="button primary" href={`${pageOfTemplate(id)}/edit?version=${version.number}`}>
            {version.number === latest ? 'Edit' : 'Edit from this version'}
          </a>
        )}
      </PageHead>
      {isRetired && <Notice tone="warning">It is retired. Documents that are on it are still held to it.</Notice>}
      {version.number !== latest && (
        <Notice>
          This is version {version.number}. New documents start from <a href={pageOfTemplate(id)}>version {latest}</a>.
        </Notice>
      )}
      <div class="columns">
        <div class="template-text">
          <PolicyDocument text={{ document: version.document, language: template.language }} />
        </div>
        <div class="stack loose">
          <Section title={`Version ${version.number} requires`}>
            <dl class="facts">
              <dt>Sections</dt>
              <dd>{listOf(version.requiredSections) || 'None'}</dd>
              <dt>Fields</dt>
              <dd>{listOf(labels) || 'None beyond its type’s'}</dd>
            </dl>
          </Section>
          <Section title="Versions">
            <ul class="lines">
              {history.map(({ number, note, by, at }) => (
                <li key={number}>
                  <div>
                    <a href={pageOfTemplate(id, number)} aria-current={number === version.number ? 'page' : undefined}>
                      Version {number}
                    </a>
                    <p class="small" dir="auto">
                      {note}
                    </p>
                    {at && <p class="soft small">{by ? `${by}, ${formatDayOf(at)}` : formatDayOf(at)}</p>}
                  </div>
                </li>
              ))}
            </ul>
          </Section>
          {mayManage && <Management key={id} template={template} reload={reload} />}
        </div>
      </div>
    </>
  );
}

function Management({ template, reload }: { template: TemplateDetail; reload(): void }) {
  const [details, setDetails] = useState(detailsOf(template));
  const change = (body: object) => api(pathOfTemplate(template.id), body, 'PATCH').then(reload);
  return (
    <div class="cluster">
      <ActionDialog
        label="Change the details"
        title="The template’s details"
        confirm="Save"
        done="The details are saved."
        fields={['name', 'description']}
        run={() => change(details)}
      >
        {(error) => (
          <DetailFields details={details} error={error} onChange={(some) => setDetails({ ...details, ...some })} />
        )}
      </ActionDialog>
      {template.isRetired ? (
        <ActionButton label="Reinstate" done="It is offered again." run={() => change({ isRetired: false })} />
      ) : (
        <ActionDialog
          label="Retire"
          title="Retire this template?"
          confirm="Retire it"
          isDestructive
          done="The template is retired."
          run={() => change({ isRetired: true })}
        >
          {() => <p>No new document can start from it. Those that are on it stay so, until someone moves them.</p>}
        </ActionDialog>
      )}
    </div>
  );
}
