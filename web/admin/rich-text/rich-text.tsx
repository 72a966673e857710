import './rich-text.css';
import './sheet.css';
import { useRef, useState } from 'preact/hooks';
import { Notice } from '../../ui/feedback.tsx';
import { IMAGE_TYPES } from './behaviour/paste.ts';
import { Asking, type Question } from './dialogs/asking.tsx';
import { PhoneView } from './phone-view.tsx';
import type { RichTextProps } from './rich-text-props.ts';
import { MarkdownView } from './source/markdown-view.tsx';
import type { Tool } from './toolbar/tool.ts';
import { Toolbar } from './toolbar/toolbar.tsx';
import { useEditor } from './use-editor.ts';

type View = 'Write' | 'Markdown' | 'Phone';

let questionsAsked = 0;

export function RichText(props: RichTextProps) {
  const { label, language, readOnly = false, images, fields = [], preview } = props;
  const frame = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<View>('Write');
  const [isStuck, setStuck] = useState(false);
  const [questions, setQuestions] = useState<Question[]>([]);
  const [loss, setLoss] = useState<string>();
  const ask = (question: Omit<Question, 'id'>) =>
    setQuestions((waiting) => [...waiting, { ...question, id: ++questionsAsked }]);

  function onUse({ dialog, change }: Tool) {
    made?.editor.view.focus();
    if (dialog) ask({ name: dialog });
    else if (made) change?.(made.editor.chain()).run();
  }
  function onFiles(files: File[]) {
    const refused = files.find(({ type }) => !images || !IMAGE_TYPES.includes(type));
    const why = images ? 'Only PNG, JPEG, GIF and WebP images can stand in the text.' : 'This text takes no files.';
    setLoss(refused && `“${refused.name}” was not added. ${why}`);
    if (!refused) for (const file of files) ask({ name: 'image', file });
  }
  const focusToolbar = () => frame.current?.querySelector<HTMLElement>('.tool[tabindex="0"]')?.focus();
  const made = useEditor(host, props, { onUse, onFiles, onLoss: setLoss, focusToolbar });

  function answered() {
    setQuestions((waiting) => waiting.slice(1));
    made?.editor.view.focus();
  }
  const [question] = questions;
  const views: View[] = preview ? ['Write', 'Markdown', 'Phone'] : ['Write', 'Markdown'];

  return (
    <div class="rich-text">
      <div class="rich-text-head">
        <strong>{label}</strong>
        <fieldset class="views" aria-label="View">
          {views.map((each) => (
            <button key={each} type="button" aria-pressed={each === view} onClick={() => isStuck || setView(each)}>
              {each === 'Write' && readOnly ? 'Read' : each}
            </button>
          ))}
        </fieldset>
      </div>
      <div ref={frame} class="sheet-frame" hidden={view !== 'Write'}>
        {made && !readOnly && (
          <Toolbar editor={made.editor} fields={fields} takesImages={images !== undefined} onUse={onUse}>
            <div role="status">{loss && <Loss words={loss} onSeen={() => setLoss(undefined)} />}</div>
          </Toolbar>
        )}
        <div ref={host} />
      </div>
      {made && view === 'Markdown' && <MarkdownView {...made} {...{ label, language, readOnly }} onStuck={setStuck} />}
      {made && view === 'Phone' && preview && <PhoneView {...made} label={label} preview={preview} />}
      {made && question && !readOnly && (
        <Asking key={question.id} question={question} editor={made.editor} images={images} onClose={answered} />
      )}
    </div>
  );
}

function Loss({ words, onSeen }: { words: string; onSeen(): void }) {
  return (
    <Notice tone="warning">
      <p>{words}</p>
      <button type="button" class="button quiet" onClick={onSeen}>
        Dismiss
      </button>
    </Notice>
  );
}
