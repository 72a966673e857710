import type { Command } from '@tiptap/core';
import { useState } from 'preact/hooks';
import { Field, textIn } from '../../../ui/form.tsx';
import { Dialog } from '../../parts/action.tsx';
import { Check } from '../../parts/controls.tsx';
import { listAround, startAt } from '../behaviour/clauses.ts';
import { type DialogProps, faultAt } from './dialog-props.ts';

function countIn(fields: FormData, name: string, most: number): number {
  const count = Number(textIn(fields, name));
  if (!Number.isInteger(count) || count < 1 || count > most)
    throw faultAt(name, `Enter a whole number from 1 to ${most}.`);
  return count;
}

/** A table at the end of the text would leave nowhere to click and write on. */
const leaveRoomBelow: Command = ({ tr, state }) => {
  const end = tr.selection.$from.after(1);
  if (!tr.doc.nodeAt(end)?.isTextblock) tr.insert(end, state.schema.node('paragraph'));
  return true;
};

export function TableDialog({ editor, onClose }: DialogProps) {
  async function insert(fields: FormData) {
    const size = { cols: countIn(fields, 'columns', 20), rows: countIn(fields, 'rows', 100) };
    editor
      .chain()
      .insertTable({ ...size, withHeaderRow: fields.has('header') })
      .command(leaveRoomBelow)
      .run();
  }
  return (
    <Dialog
      title="Insert a table"
      confirm="Insert the table"
      fields={['columns', 'rows']}
      run={insert}
      onClose={onClose}
    >
      {(error) => (
        <>
          <div class="pairs">
            <Field name="columns" label="Columns" type="number" min={1} defaultValue="3" error={error} />
            <Field name="rows" label="Rows" type="number" min={1} defaultValue="3" error={error} />
          </div>
          <Check name="header" label="The first row names the columns" defaultChecked />
        </>
      )}
    </Dialog>
  );
}

export function StartDialog({ editor, onClose }: DialogProps) {
  const [{ start = 1, type = null }] = useState(listAround(editor.state.selection)?.node.attrs ?? {});
  const most = /a/i.test(type ?? '') ? 26 : 999;
  const set = async (fields: FormData) => editor.commands.command(startAt(countIn(fields, 'start', most)));
  return (
    <Dialog title="Start the numbering" confirm="Renumber" fields={['start']} run={set} onClose={onClose}>
      {(error) => (
        <Field
          name="start"
          label="Number of the first clause"
          hint={type ? 'As a number: 3 stands for c, and for iii.' : undefined}
          type="number"
          min={1}
          defaultValue={String(start)}
          error={error}
        />
      )}
    </Dialog>
  );
}
