const PATHS = {
  undo: 'M9 5L4 10l5 5M4 10h11a4.5 4.5 0 010 9h-3',
  redo: 'M15 5l5 5-5 5M20 10H9a4.5 4.5 0 000 9h3',
  bold: 'M7 5h6a3.25 3.25 0 010 6.5H7zM7 11.5h7a3.75 3.75 0 010 7.5H7z',
  italic: 'M10 5h8M6 19h8M14 5l-4 14',
  underline: 'M7 4v7a5 5 0 0010 0V4M5 20h14',
  more: 'M3 18L8 6l5 12M4.8 14h6.4M16 11l3 3 3-3',
  bullets: 'M9 6h11M9 12h11M9 18h11M4 6h.5M4 12h.5M4 18h.5',
  clauses: 'M11 6h9M11 12h9M11 18h9M4 5.5L5.5 4v6M3.5 15a1.7 1.7 0 113 1.2L3.5 20H7',
  outdent: 'M4 5h16M12 12h8M4 19h16M7.5 9L4 12l3.5 3',
  indent: 'M4 5h16M12 12h8M4 19h16M4 9l3.5 3L4 15',
  quote: 'M10 12H5V7h5v6c0 2.5-1 4-3.5 4.5M19 12h-5V7h5v6c0 2.5-1 4-3.5 4.5',
  link: 'M9.5 14.5l5-5M11 7l1.5-1.5a4.2 4.2 0 016 6L17 13M13 17l-1.5 1.5a4.2 4.2 0 01-6-6L7 11',
  image: 'M4 5h16v14H4zM4 16l5-4.5 4 3.5 3-2 4 3M15.5 9h.01',
  table: 'M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14',
  footnote: 'M3 18L7.5 7 12 18M4.7 14.5h5.6M16.5 5.5L18.5 4v7',
  help: 'M12 21a9 9 0 100-18 9 9 0 000 18zM9.5 9.5a2.5 2.5 0 114 2c-1 .7-1.5 1.2-1.5 2M12 17v.01',
};

export type ToolIconName = keyof typeof PATHS;

/** Kept apart from `Icon`, whose drawings the phone app has to load. */
export function ToolIcon({ name }: { name: ToolIconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
