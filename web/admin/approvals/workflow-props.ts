import type { VersionSummary, Workflow } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { type PolicyProps, pathOfVersion } from '../policy/policy-props.ts';

export interface WorkflowProps extends PolicyProps {
  workflow: Workflow;
  version: VersionSummary;
}

/** Takes a step with the version that is on the screen. */
export async function takeStep<Answer>({ policy, version, reload }: WorkflowProps, path: string, body?: object) {
  const answer = await api<Answer>(pathOfVersion(policy.id, version.id) + path, body, body ? 'POST' : 'DELETE');
  reload();
  return answer;
}
