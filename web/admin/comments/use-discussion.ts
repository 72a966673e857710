import { useEffect, useRef, useState } from 'preact/hooks';
import type { Discussion } from '../../server/api-types.ts';
import { api, asApiError } from '../../ui/api.ts';
import type { ApiError } from '../../ui/request.ts';
import { pathOfPolicy } from '../policy/policy-props.ts';

const ASK_EVERY = 4000;
/** A page that nobody touches stops asking, so that its sign-in can lapse. */
const IDLE_AFTER = 5 * 60_000;
const SIGNS_OF_LIFE = ['pointermove', 'pointerdown', 'keydown'];

/** The threads, kept current. Without a version, those of the open draft. */
export function useDiscussion(policyId: string, versionId?: string) {
  const path = `${pathOfPolicy(policyId)}/threads${versionId ? `?versionId=${encodeURIComponent(versionId)}` : ''}`;
  const [state, setState] = useState<{ discussion?: Discussion; error?: ApiError }>({});
  const latest = useRef({ request: 0, json: '', isSettled: false }).current;

  async function reload(): Promise<void> {
    const request = ++latest.request;
    try {
      const discussion = await api<Discussion>(path);
      const json = JSON.stringify(discussion);
      if (request !== latest.request || json === latest.json) return;
      latest.json = json;
      latest.isSettled = versionId !== undefined && discussion.actions.length === 0;
      setState({ discussion });
    } catch (error) {
      // What is shown stays, along with anything half written, and the next round tries again.
      if (!latest.json) setState({ error: asApiError(error) });
    }
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: `path` stands for `reload`
  useEffect(() => {
    let touchedAt = Date.now();
    let isAsking = false;
    const touch = () => {
      touchedAt = Date.now();
    };
    const timer = setInterval(async () => {
      if (isAsking || latest.isSettled || document.hidden || !navigator.onLine || Date.now() - touchedAt > IDLE_AFTER)
        return;
      isAsking = true;
      await reload();
      isAsking = false;
    }, ASK_EVERY);
    for (const type of SIGNS_OF_LIFE) addEventListener(type, touch, { passive: true });
    reload();
    return () => {
      clearInterval(timer);
      for (const type of SIGNS_OF_LIFE) removeEventListener(type, touch);
    };
  }, [path]);

  return { ...state, reload };
}
