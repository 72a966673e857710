import { isiOS, isMacOS } from '@tiptap/core';

// Keys are written as ProseMirror has them: `Mod-Shift-8`.

const isApple = () => isMacOS() || isiOS();

function rename(keys: string, names: Record<string, string>): string {
  const named = keys.split('-').map((key) => names[key] ?? (key.length === 1 ? key.toUpperCase() : key));
  return named.join('+');
}

export const keysToShow = (keys: string): string => rename(keys, isApple() ? { Mod: '⌘', Alt: '⌥' } : { Mod: 'Ctrl' });

export const keysForAria = (keys: string): string => rename(keys, { Mod: isApple() ? 'Meta' : 'Control' });
