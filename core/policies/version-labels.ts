import type { ChangeSize } from '../../db/schema/policies.ts';

/** "v2.10.1" is [2, 10, 1]. A label such as "Spring edition" has no numbers to go by. */
function numbersIn(label: string): number[] | null {
  return /^v?\d{1,9}(\.\d{1,9})*$/i.test(label) ? label.replace(/^v/i, '').split('.').map(Number) : null;
}

export const isNumbered = (label: string): boolean => numbersIn(label) !== null;

/** 1.9 becomes 1.10, v2 v2.1, 1.2.3 1.3.0 and "Rev 3" "Rev 3.1". Undefined for a date, or a label with no number. */
export function raiseMinor(label: string): string | undefined {
  const [, before, major, minor = '0', patches = '', after] =
    label.match(/^(\D*)(\d{1,9})(?:\.(\d{1,8}))?((?:\.\d{1,9})*)((?:[^\d.]\D*)?)$/) ?? [];
  if (major === undefined || (/^\d{4}$/.test(major) && !isNumbered(label))) return undefined;
  const raised = String(Number(minor) + 1).padStart(minor.length, '0');
  return `${before}${major}.${raised}${patches.replace(/\d+/g, '0')}${after}`;
}

/** Whether `next` is higher than `previous` under the same major number, as 1.10 is over 1.9. */
export function roseWithinMajor(previous: string, next: string): boolean {
  const [from, to] = [numbersIn(previous), numbersIn(next)];
  if (!from || !to || from[0] !== to[0]) return false;
  const steps = Array.from(
    { length: Math.max(from.length, to.length) },
    (_, index) => (to[index] ?? 0) - (from[index] ?? 0),
  );
  return (steps.find((step) => step !== 0) ?? 0) > 0;
}

export function nextLabel(previous: { label: string; major: number | null } | undefined, size: ChangeSize): string {
  if (!previous) return '1.0';
  const numbers = numbersIn(previous.label);
  if (!numbers && size === 'editorial') return previous.label;
  const [major = 0, minor = 0] = numbers ?? [previous.major ?? 0];
  return size === 'material' ? `${major + 1}.0` : `${major}.${minor + 1}`;
}

/** Evidence names versions by label, so a withdrawn version's is not given out again. */
export function nextFreeLabel(
  previous: Parameters<typeof nextLabel>[0],
  size: ChangeSize,
  history: { label: string; withdrawnAt: number | null }[],
): string {
  const label = nextLabel(previous, size);
  const isTaken =
    label !== previous?.label && history.some((each) => each.withdrawnAt !== null && each.label === label);
  return isTaken ? nextFreeLabel({ label, major: null }, size, history) : label;
}

export function hasFallen(previous: string, next: string): boolean {
  const [from, to] = [numbersIn(previous)?.[0], numbersIn(next)?.[0]];
  return from !== undefined && to !== undefined && (to < from || roseWithinMajor(next, previous));
}
