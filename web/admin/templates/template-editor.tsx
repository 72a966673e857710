import type { Editor } from '@tiptap/core';
import { useMemo, useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { TemplateRules } from '../../../core/templates/controlled.ts';
import type { ConvertedTemplate, TemplateDetail, TemplateList } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { Field, Form, Submit } from '../../ui/form.tsx';
import { Back } from '../../ui/frame.tsx';
import { useAction, useResource } from '../../ui/hooks.ts';
import { Select, typed } from '../parts/controls.tsx';
import { FileButton } from '../parts/file-button.tsx';
import { PageHead } from '../parts/layout.tsx';
import { toast } from '../parts/toast.tsx';
import { findUnsaved, keepUnsaved } from '../parts/unsaved.ts';
import { RichText } from '../rich-text/rich-text.tsx';
import { DetailFields, type Details, detailsOf } from './detail-fields.tsx';
import { useGuidanceMarks } from './guidance-marks.ts';
import { pageOfTemplate, pathOfTemplate, TEMPLATES_PAGE } from './paths.ts';
import { GuidanceHelp, RequirementFields, rulesIn } from './requirement-fields.tsx';

type TemplateForm = Details & TemplateRules & { type: string; note: string; basedOn: number };

const BLANK: Omit<TemplateForm, 'type'> = {
  ...{ name: '', description: '', language: 'en', kind: 'acknowledgement' },
  ...{ markdown: '', requiredSections: [], requiredFields: [], note: '', basedOn: 0 },
};

/** A new template, or with `id` the next version of one. */
export function TemplateEditor({ id }: { id?: string }) {
  const { version, type = 'policy' } = useLocation().query;
  const resource = useResource(`${id} ${version}`, async () => {
    const query = version ? `?version=${encodeURIComponent(version)}` : '';
    const [list, template] = await Promise.all([
      api<TemplateList>('/templates'),
      id ? api<TemplateDetail>(pathOfTemplate(id) + query) : undefined,
    ]);
    if (!template) return { list, stored: { ...BLANK, type } };
    const { markdown, requiredSections, requiredFields } = template.version;
    const rules = { markdown, requiredSections, requiredFields };
    return {
      list,
      stored: { ...detailsOf(template), ...rules, type: template.type, note: '', basedOn: template.latest },
    };
  });
  return (
    <>
      <Back href={id ? pageOfTemplate(id) : TEMPLATES_PAGE}>{id ? 'The template' : 'Templates'}</Back>
      <Loaded resource={resource}>
        {(loaded) =>
          loaded.list.actions.includes('manage') ? (
            <Writing id={id} {...loaded} />
          ) : (
            <Notice>Only a system administrator can change templates.</Notice>
          )
        }
      </Loaded>
    </>
  );
}

function Writing({ id, list, stored }: { id?: string; list: TemplateList; stored: TemplateForm }) {
  const { route } = useLocation();
  const keptAs = `template ${id ?? 'new'}`;
  const [restored] = useState(() => findUnsaved<TemplateForm>(keptAs));
  const [form, setForm] = useState(restored ?? stored);
  const [imported, setImported] = useState<{ file: string; remarks: string[] }>();
  const [editor, setEditor] = useState<Editor | null>(null);
  useGuidanceMarks(editor);
  const fields = useMemo(() => list.types.find(({ key }) => key === form.type)?.fields ?? [], [list, form.type]);

  const change = (some: Partial<TemplateForm>) =>
    setForm((before) => {
      keepUnsaved(keptAs, { ...before, ...some });
      return { ...before, ...some };
    });
  function leave(to: string) {
    keepUnsaved(keptAs, null);
    route(to);
  }
  async function takeFile(file: File) {
    const path = `/template-conversions?name=${encodeURIComponent(file.name)}`;
    const { name, remarks, ...rules } = await api<ConvertedTemplate>(path, file);
    change({ ...rules, name: form.name || name });
    const lost = rules.requiredFields.filter((key) => !fields.some((field) => field.key === key && field.isAuthors));
    const unknown = lost.map((key) => `It requires “${key}”, which is no field that an author of this type fills in.`);
    setImported({ file: file.name, remarks: [...remarks, ...unknown] });
  }
  const save = useAction(async (pressed: FormData) => {
    const { type, note } = form;
    const basedOn = Number(pressed.get('over') ?? form.basedOn);
    const saved = await (id
      ? api<TemplateDetail>(`${pathOfTemplate(id)}/versions`, { ...rulesIn(form, fields), basedOn, note })
      : api<TemplateDetail>('/templates', { ...detailsOf(form), ...rulesIn(form, fields), type }));
    toast(`Version ${saved.latest} is saved.`);
    leave(pageOfTemplate(saved.id));
  });
  const { error } = save;
  const theirs = error?.problem.latestNumber;

  return (
    <>
      <PageHead
        title={id ? `Edit ${stored.name}` : 'New template'}
        about={id && 'Saving makes a new version. Documents stay on theirs until someone moves them.'}
      >
        <FileButton
          label="Import Word or Markdown"
          accept=".docx,.dotx,.md,.markdown,.html,.htm,.pdf"
          upload={takeFile}
        />
      </PageHead>
      {restored && <Notice>Your unsaved changes are back. Cancel drops them.</Notice>}
      <div class="import-remarks" role="status">
        {imported && (
          <Notice tone={imported.remarks.length > 0 ? 'warning' : 'good'}>
            <p>The text below is now that of “{imported.file}”. Look it over: nothing is saved yet.</p>
            <ul>
              {imported.remarks.map((remark, index) => (
                <li key={index}>{remark}</li>
              ))}
            </ul>
          </Notice>
        )}
      </div>
      <Form action={save} fields={id ? ['note'] : ['name', 'description']}>
        <div class="columns">
          <div class="stack loose">
            {!id && (
              <div class="card stack">
                <div class="pairs">
                  <Select<string>
                    name="type"
                    label="For documents of the type"
                    options={Object.fromEntries(list.types.map(({ key, name }) => [key, name]))}
                    value={form.type}
                    onChoose={(type) => change({ type })}
                  />
                </div>
                <DetailFields details={form} onChange={change} error={error} />
              </div>
            )}
            <RichText
              label="Template text"
              language={form.language}
              fields={fields}
              markdown={form.markdown}
              onChange={(markdown) => change({ markdown })}
              onEditor={setEditor}
            />
          </div>
          <div class="stack loose">
            <RequirementFields rules={form} fields={fields} onChange={change} />
            <GuidanceHelp markdown={form.markdown} editor={editor} />
          </div>
        </div>
        {id && (
          <Field
            name="note"
            label="What changed"
            hint="Authors see this when they move a document to the new version."
            dir="auto"
            autocomplete="off"
            value={form.note}
            onInput={typed((note) => change({ note }))}
            error={error}
          />
        )}
        <div class="cluster">
          {theirs ? (
            <button type="submit" class="button primary" name="over" value={theirs}>
              Save mine as version {theirs + 1}
            </button>
          ) : (
            <Submit isBusy={save.isBusy}>{id ? `Save as version ${stored.basedOn + 1}` : 'Save the template'}</Submit>
          )}
          <button type="button" class="button" onClick={() => leave(id ? pageOfTemplate(id) : TEMPLATES_PAGE)}>
            Cancel
          </button>
        </div>
      </Form>
    </>
  );
}
