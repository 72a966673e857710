import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** From the start of the process to its end. The shell counts the CPU time of its threads and of its children. */
export function time(command) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@"';
  const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  const [seconds, user, system] = stderr.trim().split('\n').at(-1).replaceAll(',', '.').split(' ').map(Number);
  return { seconds, cpu: user + system };
}

export const median = (figures) => figures.toSorted((a, b) => a - b)[figures.length >> 1];
