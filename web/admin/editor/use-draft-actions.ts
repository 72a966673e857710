import { useEffect, useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import { api, asApiError } from '../../ui/api.ts';
import { useAction } from '../../ui/hooks.ts';
import type { ApiError } from '../../ui/request.ts';
import { toast } from '../parts/toast.tsx';
import { pathOfPolicy, pathOfVersion } from '../policy/policy-props.ts';
import type { Joined, LiveSession } from './live/live-session.ts';

const isUnanswered = (error?: ApiError) => error?.status === 0;

/** Ctrl+S is pressed in mid-sentence, so its failure must take neither the caret nor the place on the page. */
function sayNotSaved(thrown: unknown) {
  const error = asApiError(thrown);
  toast(
    isUnanswered(error)
      ? 'Ackord cannot be reached. Your changes are sent when it is back.'
      : `No version was made. ${error.message}`,
  );
}

export function useDraftActions(session: LiveSession, { standing, sender }: Joined) {
  const { route: goTo } = useLocation();
  const { policyId } = session;
  const save = async () => toast((await session.save()).isNew ? 'The draft is saved.' : 'The draft was saved already.');
  async function submit() {
    const { versionId } = await session.saveAsSeen();
    await api(`${pathOfVersion(policyId, versionId)}/submission`, {});
    toast('Its approvers will be asked.');
  }
  const { error, ...action } = useAction(async (step: 'save' | 'save and stay' | 'submit') => {
    if (step === 'save and stay') return save().catch(sayNotSaved);
    await (step === 'submit' ? submit() : save());
    goTo(`/admin${pathOfPolicy(policyId)}`);
  });

  // An error goes when its cause does.
  const [outdated, setOutdated] = useState<ApiError>();
  const isCutOff = session.isLost.value || sender.isFailing.value;
  useWhenOver(isCutOff, () => isUnanswered(error) && setOutdated(error));
  useWhenOver(standing.state !== 'draft', () => setOutdated(error));
  useWhenOver(Boolean(standing.fault), () => error?.problem.blockers || setOutdated(error));
  return { ...action, error: error === outdated ? undefined : error };
}

function useWhenOver(isSo: boolean, act: () => void) {
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a change of `isSo` counts
  useEffect(() => {
    if (!isSo) act();
  }, [isSo]);
}
