import { useEffect, useState } from 'preact/hooks';
import { api, asApiError } from '../../ui/api.ts';
import type { Resource } from '../../ui/hooks.ts';
import type { ApiError } from '../../ui/request.ts';
import { isPassing } from '../imports/use-import.ts';

const POLL_MS = 600;
const RETRY_MS = 2000;

/** Like `useResource`, but read again for as long as it is changing, and through a server's restart. */
export function useFollowed<Data>(
  path: string,
  isChanging: (data: Data) => boolean,
): Resource<Data> & { isCut: boolean } {
  const [state, setState] = useState<{ path: string; data?: Data; error?: ApiError; isStale?: boolean }>();
  const seen = state?.path === path ? state : undefined;
  const isCut = seen?.data !== undefined && seen.error !== undefined && isPassing(seen.error);

  useEffect(() => {
    const isWanted = !seen || seen.isStale;
    if (!isWanted && !isCut && (seen.error || !seen.data || !isChanging(seen.data))) return;
    let isCurrent = true;
    const ask = () =>
      api<Data>(path).then(
        (data) => isCurrent && setState({ path, data }),
        (error) => isCurrent && setState({ path, data: seen?.data, error: asApiError(error) }),
      );
    const timer = setTimeout(ask, isWanted ? 0 : isCut ? RETRY_MS : POLL_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, seen, isCut, isChanging]);

  return {
    data: seen?.data,
    error: isCut ? undefined : seen?.error,
    isCut,
    reload: () => setState((now) => now && { path: now.path, data: now.data, isStale: true }),
  };
}
