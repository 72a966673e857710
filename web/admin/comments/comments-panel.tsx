import { useMemo } from 'preact/hooks';
import { useResource } from '../../ui/hooks.ts';
import type { PanelProps } from '../editor/panel-props.ts';
import { Comments } from './comments.tsx';
import type { SurfaceEvents } from './surface.ts';

export function CommentsPanel({ policyId, editor, language, form }: PanelProps) {
  const { data: loaded } = useResource('editor-surface', () => import('./editor-surface.ts'));
  const attach = useMemo(
    () =>
      loaded && editor && !editor.isDestroyed
        ? (events: SurfaceEvents) => loaded.attachToEditor(editor, language, events)
        : null,
    [loaded, editor, language],
  );
  return (
    <Comments
      {...{ policyId, attach }}
      revision={form.basedOn}
      whenClosed="Comments are made on a draft. Once you have changed something and it is saved, you can add them."
    />
  );
}
