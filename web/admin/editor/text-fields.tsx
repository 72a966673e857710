import type { Editor } from '@tiptap/core';
import { useMemo, useRef } from 'preact/hooks';
import { fragmentOf } from '../../../core/live-drafts/shared-form.ts';
import type { DocumentNode, DraftForm, StoredFile, TextForm, TranslationForm } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded } from '../../ui/feedback.tsx';
import { Field } from '../../ui/form.tsx';
import { useResource } from '../../ui/hooks.ts';
import { frame } from '../console-frame.ts';
import { settingsChanges, unsavedFieldsOf, useFieldChoices } from '../fields/use-draft-fields.ts';
import { Chips } from '../parts/chips.tsx';
import { Select, typed } from '../parts/controls.tsx';
import { FileButton, requireSmallEnough } from '../parts/file-button.tsx';
import { nameOfLanguage } from '../parts/words.ts';
import { pathOfPolicy, urlOfFile } from '../policy/policy-props.ts';
import { DrawnText } from '../policy/version-text.tsx';
import { RichText } from '../rich-text/rich-text.tsx';
import type { FormProps } from './form-props.ts';
import type { Editing } from './live/company.ts';
import type { LiveSession } from './live/live-session.ts';
import type { Attachment } from './use-editors.ts';

const ATTACHMENTS = '.pdf,.docx,.xlsx,.pptx,.png,.jpg,.jpeg,.gif,.webp';

export interface WritingProps extends FormProps, Attachment {
  session: LiveSession;
  user: Editing;
  isFrozen: boolean;
  /** The last version, whose spelling the Markdown view keeps to. */
  stored?: DraftForm;
}

export const inTranslation =
  (language: string, make: (text: TranslationForm) => Partial<TranslationForm>) =>
  ({ translations }: DraftForm): Partial<DraftForm> => ({
    translations: translations.map((each) => (each.language === language ? { ...each, ...make(each) } : each)),
  });

/** The original, or else `translation`. */
export function TextFields(props: WritingProps & { translation?: TranslationForm }) {
  const { policyId, form, change, session, user, isFrozen, stored, translation } = props;
  const text = translation ?? form.original;
  const error = translation ? undefined : props.error;
  const label = (words: string) => (translation ? `${words} in ${nameOfLanguage(text.language)}` : words);
  const edit = (make: (text: TextForm) => Partial<TextForm>) =>
    change(
      translation
        ? inTranslation(text.language, make)
        : ({ original }) => ({ original: { ...original, ...make(original) } }),
    );
  const set = (field: 'title' | 'description') => typed((value) => edit(() => ({ [field]: value })));
  const attachments = text.files.filter(({ use }) => use === 'attachment');
  // A translation may show the original's images.
  const images = [...(translation ? form.original.files : []), ...text.files].filter(({ use }) => use === 'image');
  const upload = (file: File) =>
    api<StoredFile>(`${pathOfPolicy(policyId)}/files?name=${encodeURIComponent(file.name)}`, file);
  const fields = useFieldChoices(policyId, form, text.language);
  const editor = useRef<Editor | null>(null);
  const fragment = fragmentOf(session.doc, translation?.language);
  const shared = useMemo(() => ({ fragment, awareness: session.awareness, user }), [fragment, session, user]);

  async function addImage(file: File) {
    requireSmallEnough(file);
    const { name: given, hash } = await upload(file);
    // Such a name needs no escaping in Markdown, and cannot be another image's.
    const name = `${hash.slice(0, 8)}-${given.replace(/[^\w.-]+/g, '-')}`;
    edit(({ files }) => ({ files: [...files.filter((each) => each.name !== name), { name, hash, use: 'image' }] }));
    return name;
  }
  function urlOf(name: string) {
    const image = images.findLast((each) => each.name === name);
    return image && urlOfFile(policyId, image.hash);
  }
  async function attach(file: File) {
    const { name, hash } = await upload(file);
    edit(({ files }) => ({
      files: [...files.filter((each) => each.name !== name), { name, hash, use: 'attachment' }],
    }));
    if (editor.current?.isEmpty && !translation)
      editor.current.commands.insertContent('This policy is the attached document. Please open it and read it.');
  }
  const detach = (index: number) =>
    edit(({ files }) => ({
      files: files.filter(({ name, use }) => use !== 'attachment' || name !== attachments[index]?.name),
    }));

  const line = { dir: 'auto', readOnly: isFrozen, error } as const;
  return (
    <div class="stack" onFocusIn={props.onEnter}>
      <Field name="title" label={label('Title')} value={text.title} onInput={set('title')} {...line} />
      <Field
        name="description"
        label={label('Description')}
        hint="Optional. A sentence that readers see above the text."
        value={text.description}
        onInput={set('description')}
        {...line}
      />
      <RichText
        label={label('Policy text')}
        language={text.language}
        readOnly={isFrozen}
        shared={shared}
        markdown={
          (translation ? stored?.translations.find((each) => each.language === text.language) : stored?.original)
            ?.markdown
        }
        images={{ urlOf, add: addImage }}
        fields={fields}
        preview={(markdown) => <Preview policyId={policyId} form={form} text={{ ...text, markdown, files: images }} />}
        onEditor={(made) => {
          editor.current = made;
          props.onEditor(made);
        }}
      />
      <Chips items={attachments.map(({ name }) => name)} onRemove={isFrozen ? undefined : detach} />
      {!isFrozen && (
        <div class="cluster">
          <FileButton label={label('Attach a file')} accept={ATTACHMENTS} upload={attach} />
          {!translation && (
            <p class="soft small">
              Up to 25 MB each. Files are part of what is signed, so the policy itself can be a PDF.
            </p>
          )}
        </div>
      )}
      {!translation && (
        <div class="pairs">
          <Select
            name="category"
            label="Category"
            options={frame.value.categories}
            value={form.category}
            disabled={isFrozen}
            onChoose={(category) => change(() => ({ category }))}
            error={error}
          />
        </div>
      )}
    </div>
  );
}

function Preview({ policyId, form, text }: Pick<FormProps, 'policyId' | 'form'> & { text: TextForm }) {
  const { title, markdown, files, language } = text;
  const body = { title, markdown, files, ...unsavedFieldsOf(form, language) };
  const resource = useResource(`${settingsChanges.value} ${JSON.stringify(body)}`, () =>
    api<{ document: DocumentNode[] }>(`${pathOfPolicy(policyId)}/draft/preview`, body),
  );
  // The last one stays while the next is on its way, so that nothing flickers.
  const shown = useRef(resource.data);
  shown.current = resource.data ?? shown.current;
  return (
    <Loaded resource={{ ...resource, data: shown.current }}>
      {({ document }) => <DrawnText policyId={policyId} document={document} language={language} />}
    </Loaded>
  );
}
