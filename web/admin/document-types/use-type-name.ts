import type { TypeSettings } from '../../server/api-types.ts';
import { useResource } from '../../ui/hooks.ts';
import { capitalized } from '../library/words.ts';

/** A type keeps its key when it is renamed, so the key only stands in until the name has arrived. */
export function useTypeName(key: string): string {
  const types = useResource<TypeSettings>('/document-types').data?.types;
  return types?.find((type) => type.key === key)?.name ?? capitalized(key);
}
