import type { ComponentType } from 'preact';
import { CommentsPanel } from '../comments/comments-panel.tsx';
import { HistoryPanel } from '../draft-history/history-panel.tsx';
import { FieldsPanel } from '../fields/fields-panel.tsx';
import { TemplatePanel } from '../templates/template-panel.tsx';
import type { PanelProps } from './panel-props.ts';

/** From top to bottom. Each draws its own `Section`, or nothing where it has nothing to say. */
const PANELS: ComponentType<PanelProps>[] = [
  // One to a line.
  TemplatePanel,
  CommentsPanel,
  FieldsPanel,
  HistoryPanel,
];

export function Panels(props: PanelProps) {
  return (
    <aside class="panels stack" aria-label="About this draft">
      {PANELS.map((Panel, index) => (
        <Panel key={index} {...props} />
      ))}
    </aside>
  );
}
