const MOST_SHOWN = 200;

export function PathList({ summary, paths }: { summary: string; paths: string[] }) {
  if (paths.length === 0) return null;
  return (
    <details class="path-list small">
      <summary>{summary}</summary>
      <ul class="soft">
        {paths.slice(0, MOST_SHOWN).map((path) => (
          <li key={path}>
            <bdi>{path}</bdi>
          </li>
        ))}
        {paths.length > MOST_SHOWN && <li>and {paths.length - MOST_SHOWN} more</li>}
      </ul>
    </details>
  );
}
