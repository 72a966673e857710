import { useState } from 'preact/hooks';
import type { MovePreview, PolicyTemplate, TemplateSummary } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { DifferenceList } from '../../ui/differences.tsx';
import { Badge, Notice, Skeleton } from '../../ui/feedback.tsx';
import { textIn } from '../../ui/form.tsx';
import { useResource } from '../../ui/hooks.ts';
import { ActionDialog } from '../parts/action.tsx';
import { Check, Select } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import { listOf } from '../parts/words.ts';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { pageOfTemplate } from './paths.ts';

/** `stage` is whatever changes when the policy is submitted, recalled or published, which opens or closes moving. */
export function TemplateCard({ policyId, stage, reload }: { policyId: string; stage: string; reload(): void }) {
  const path = `${pathOfPolicy(policyId)}/template`;
  const resource = useResource(`${path} ${stage}`, () => api<PolicyTemplate>(path));
  const { template, choices = [], actions = [] } = resource.data ?? {};
  if (!template && choices.length === 0) return null;
  const put = (move: object) => api(path, move, 'PUT').then(() => [resource.reload(), reload()]);
  const isBehind = choices.some(({ id }) => id === template?.id);
  const label = isBehind
    ? `Move to version ${template?.latest}`
    : template
      ? 'Change the template'
      : 'Put it on a template';
  const warning = template?.isRetired ? 'Retired' : template && template.number < template.latest && 'Behind';
  return (
    <Section title="Template" aside={warning && <Badge tone="warning">{warning}</Badge>}>
      {template ? (
        <p>
          <a href={pageOfTemplate(template.id, template.number)}>{template.name}</a>, version {template.number}
          {template.number < template.latest && ` of ${template.latest}`}
        </p>
      ) : (
        <p class="soft">It is on no template.</p>
      )}
      {actions.length > 0 && (
        <div class="cluster">
          {actions.includes('move') && (
            <ActionDialog
              label={label}
              title="Move it to a template’s latest version"
              confirm="Move it"
              done="It is on that template now."
              run={(form) =>
                put({
                  template: textIn(form, 'template'),
                  number: Number(textIn(form, 'number')) || undefined,
                  addsSections: form.has('adds'),
                })
              }
            >
              {() => <MoveFields path={path} choices={choices} ownId={template?.id} />}
            </ActionDialog>
          )}
          {actions.includes('detach') && (
            <ActionDialog
              label="Use none"
              look="quiet"
              title="Take it off its template?"
              confirm="Take it off"
              done="It is on no template now."
              run={() => put({ template: null })}
            >
              {() => <p>Its text stays as it is, and is no longer checked for the template’s sections and fields.</p>}
            </ActionDialog>
          )}
        </div>
      )}
    </Section>
  );
}

function MoveFields({ path, choices, ownId }: { path: string; choices: TemplateSummary[]; ownId?: string }) {
  const [id, setId] = useState((choices.find((each) => each.id === ownId) ?? choices[0])?.id ?? '');
  const { data, error } = useResource<MovePreview>(`${path}/preview?template=${encodeURIComponent(id)}`);
  return (
    <>
      <Select<string>
        name="template"
        label="Template"
        options={Object.fromEntries(choices.map(({ id, name, latest }) => [id, `${name}, version ${latest}`]))}
        value={id}
        onChoose={setId}
      />
      {error && <Notice tone="danger">{error.message}</Notice>}
      {data ? (
        <Preview {...data} language={choices.find((each) => each.id === id)?.language ?? 'en'} />
      ) : (
        !error && <Skeleton />
      )}
    </>
  );
}

function Preview(preview: MovePreview & { language: string }) {
  const { number, notes, nowRequired, noLongerRequired, differences, missingSections, gaps, language } = preview;
  const changes = [
    ...notes.map(({ number, note }) => [`Version ${number}`, note]),
    ['Now required', listOf(nowRequired)],
    ['No longer required', listOf(noLongerRequired)],
  ].filter(([, words]) => words);
  return (
    <>
      <input type="hidden" name="number" value={number} />
      <dl class="facts small">
        {changes.flatMap(([label, words]) => [<dt key={label}>{label}</dt>, <dd key={`${label}:`}>{words}</dd>])}
      </dl>
      {differences.length > 0 && (
        <details>
          <summary>How the template’s text changed</summary>
          <DifferenceList language={language} differences={differences} />
        </details>
      )}
      <Notice tone={gaps.length > 0 ? 'warning' : 'good'}>
        <p>{gaps.length > 0 ? 'Before it next goes for approval:' : 'Its text meets the template already.'}</p>
        <ul>
          {gaps.map((gap) => (
            <li key={gap}>{gap}</li>
          ))}
        </ul>
      </Notice>
      {missingSections.length > 0 && (
        <Check
          name="adds"
          label={`Add ${listOf(missingSections.map((name) => `“${name}”`))} to ${preview.startsAmendment ? 'a new' : 'the'} draft`}
          hint="If a section is there under another name, rename its heading instead."
          defaultChecked
        />
      )}
      <p class="soft small">Nothing that is written changes, and readers notice nothing.</p>
    </>
  );
}
