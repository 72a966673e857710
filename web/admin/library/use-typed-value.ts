import { useEffect, useState } from 'preact/hooks';
import { useSettled } from '../parts/use-settled.ts';

const DELAY_MS = 120;

/** The text of an input whose value lives in the address, and gets there when typing pauses. */
export function useTypedValue(value: string, onChange: (text: string) => void): [string, (text: string) => void] {
  const [text, setText] = useState(value);
  const settled = useSettled(text, DELAY_MS);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only typing changes the address
  useEffect(() => {
    if (settled !== value) onChange(settled);
  }, [settled]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a link or the Back button changes what was typed
  useEffect(() => {
    if (value !== settled) setText(value);
  }, [value]);
  return [text, setText];
}
