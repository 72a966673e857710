import type { Editor } from '@tiptap/core';
import type { ComponentChildren } from 'preact';
import type { MarkdownSource } from './source/markdown-source.ts';
import { useFollowing } from './use-following.ts';

interface Props {
  editor: Editor;
  source: MarkdownSource;
  label: string;
  preview(markdown: string): ComponentChildren;
}

export function PhoneView({ editor, source, label, preview }: Props) {
  useFollowing(editor, 1000);
  return (
    <div class="phone-stage">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it must be scrollable by keyboard */}
      <section class="phone-screen" tabIndex={0} aria-label={`${label} on a phone`}>
        {preview(source.read())}
      </section>
    </div>
  );
}
