import { type Editor, getMarkRange } from '@tiptap/core';
import { useState } from 'preact/hooks';
import type { PolicyOverview } from '../../../server/api-types.ts';
import { Field, textIn } from '../../../ui/form.tsx';
import { Dialog } from '../../parts/action.tsx';
import { Check, Group } from '../../parts/controls.tsx';
import { Picker } from '../../parts/picker.tsx';
import { kindOf, type LinkKind, mailAddress, webAddress } from './addresses.ts';
import { type DialogProps, faultAt } from './dialog-props.ts';

const KINDS: Record<LinkKind, { label: string; fault: string }> = {
  web: { label: 'A web page', fault: 'Enter a web address, such as www.example.org.' },
  mail: { label: 'An email', fault: 'Enter an email address, such as hr@example.org.' },
  policy: { label: 'Another policy', fault: 'Search for the policy, and choose it from the list.' },
};

/** The whole of the link that the caret is in, else what is selected. */
function linkAt({ state: { selection, schema, doc } }: Editor) {
  const whole = selection.empty && schema.marks.link ? getMarkRange(selection.$from, schema.marks.link) : undefined;
  const { from, to } = whole ?? selection;
  const link = from < to ? doc.nodeAt(from)?.marks.find(({ type }) => type.name === 'link') : undefined;
  return { from, to, href: String(link?.attrs.href ?? ''), words: doc.textBetween(from, to, ' ') };
}

export function LinkDialog({ editor, onClose }: DialogProps) {
  const [present] = useState(() => linkAt(editor));
  const [kind, setKind] = useState(kindOf(present.href));
  const address = kindOf(present.href) === kind ? present.href : '';
  const [chosen, setChosen] = useState(kind === 'policy' ? [{ id: address, name: address }] : []);

  async function apply(fields: FormData) {
    const typed = textIn(fields, 'address').trim();
    const href = { web: webAddress(typed), mail: mailAddress(typed), policy: chosen[0]?.id }[kind];
    if (!href) throw faultAt('address', KINDS[kind].fault);
    const words = textIn(fields, 'words');
    // Others may have typed while the dialog was open.
    const { from, to } = linkAt(editor);
    const link = editor.schema.mark('link', { href });
    const { tr } = editor.state;
    if (from < to && (words === present.words || !words.trim())) tr.addMark(from, to, link);
    else {
      const text = words.trim() || (kind === 'policy' && chosen[0]?.name) || typed;
      tr.insertText(text, from, to).addMark(from, from + text.length, link);
    }
    editor.view.dispatch(tr);
  }
  function remove({ currentTarget }: { currentTarget: HTMLElement }) {
    editor.chain().setTextSelection(linkAt(editor)).unsetLink().run();
    currentTarget.closest('dialog')?.close();
  }

  return (
    <Dialog
      title={present.href ? 'Change the link' : 'Add a link'}
      confirm={present.href ? 'Change the link' : 'Add the link'}
      fields={['address']}
      run={apply}
      onClose={onClose}
    >
      {(error) => (
        <>
          <Group name="kind" label="It leads to">
            <div class="cluster">
              {(['web', 'mail', 'policy'] as const).map((each) => (
                <Check
                  key={each}
                  type="radio"
                  name="kind"
                  label={KINDS[each].label}
                  checked={kind === each}
                  onCheck={() => setKind(each)}
                />
              ))}
            </div>
          </Group>
          {kind === 'policy' ? (
            <Picker<PolicyOverview>
              name="address"
              label="Policy"
              hint="Each reader is taken to the version that applies to them."
              error={error}
              source="/policies"
              chosen={chosen}
              onChange={setChosen}
              offer={({ key, title, organizationName }) => ({ id: `${key}.md`, name: title, detail: organizationName })}
              noneFound="No policy matches."
            />
          ) : (
            <Field
              key={kind}
              name="address"
              label={kind === 'web' ? 'Web address' : 'Email address'}
              inputMode={kind === 'web' ? 'url' : 'email'}
              defaultValue={address.replace(/^mailto:/i, '')}
              autocomplete="off"
              autofocus
              error={error}
            />
          )}
          <Field name="words" label="Words to show" dir="auto" autocomplete="off" defaultValue={present.words} />
          {present.href && (
            <div>
              <button type="button" class="button quiet" onClick={remove}>
                Remove the link
              </button>
            </div>
          )}
        </>
      )}
    </Dialog>
  );
}
