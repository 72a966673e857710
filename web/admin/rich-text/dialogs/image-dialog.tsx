import { NodeSelection } from '@tiptap/pm/state';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Field, textIn } from '../../../ui/form.tsx';
import { Dialog } from '../../parts/action.tsx';
import { requireSmallEnough } from '../../parts/file-button.tsx';
import { IMAGE_TYPES } from '../behaviour/paste.ts';
import type { Images } from '../rich-text-props.ts';
import { type DialogProps, faultAt } from './dialog-props.ts';

const ALT = {
  name: 'alt',
  label: 'What it shows',
  hint: 'For people who cannot see it, and for chat.',
  dir: 'auto',
  autocomplete: 'off',
} as const;

function altIn(fields: FormData): string {
  const alt = textIn(fields, 'alt').trim();
  if (!alt) throw faultAt('alt', 'Say in a few words what the image shows.');
  return alt;
}

export const selectedImage = ({ state: { selection } }: DialogProps['editor']) =>
  selection instanceof NodeSelection && selection.node.type.name === 'image' ? selection.node : undefined;

export function DescribeImage({ editor, onClose }: DialogProps) {
  const [alt] = useState(selectedImage(editor)?.attrs.alt ?? '');
  const describe = async (fields: FormData) => editor.commands.updateAttributes('image', { alt: altIn(fields) });
  return (
    <Dialog title="Describe the image" confirm="Keep the description" fields={['alt']} run={describe} onClose={onClose}>
      {(error) => <Field {...ALT} defaultValue={alt} error={error} />}
    </Dialog>
  );
}

/** `given` was pasted or dropped. Without it, the dialog asks for a file. */
export function AddImage({ editor, images, given, onClose }: DialogProps & { images: Images; given?: File }) {
  const [file, setFile] = useState(given);
  const url = useMemo(() => file && IMAGE_TYPES.includes(file.type) && URL.createObjectURL(file), [file]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);

  async function add(fields: FormData) {
    if (!file || !url) throw faultAt('file', 'Choose a PNG, JPEG, GIF or WebP image.');
    requireSmallEnough(file, 'file');
    const alt = altIn(fields);
    const src = await images.add(file);
    if (!editor.isDestroyed && editor.isEditable) editor.commands.setImage({ src, alt });
  }

  return (
    <Dialog
      title="Add an image"
      confirm="Add the image"
      fields={given ? ['alt'] : ['file', 'alt']}
      run={add}
      onClose={onClose}
    >
      {(error) => (
        <>
          {!given && (
            <Field
              name="file"
              label="Image file"
              type="file"
              accept={IMAGE_TYPES.join()}
              onChange={({ currentTarget }) => setFile(currentTarget.files?.[0])}
              error={error}
            />
          )}
          {url && <img class="image-to-add" src={url} alt="" />}
          <Field {...ALT} error={error} />
        </>
      )}
    </Dialog>
  );
}
