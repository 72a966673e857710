import type { BarePoint } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { ActionDialog } from '../parts/action.tsx';
import { pathOfVersion } from '../policy/policy-props.ts';

interface RestoreProps {
  policyId: string;
  point: Pick<BarePoint, 'id' | 'name'>;
  look?: 'plain' | 'quiet';
  /** Names the point on the button, where it stands apart from it. */
  isNamed?: boolean;
  onRestored(): void;
}

export function Restore({ policyId, point: { id, name }, look, isNamed, onRestored }: RestoreProps) {
  return (
    <ActionDialog
      label={isNamed ? `Restore ${name}` : 'Restore'}
      about={isNamed ? undefined : name}
      look={look}
      title={`Restore ${name}?`}
      confirm="Restore"
      done={`${name} is restored, as a new draft.`}
      run={() => api(`${pathOfVersion(policyId, id)}/restoration`, {}).then(onRestored)}
    >
      {() => (
        <>
          <p>Its text, translations, files and fields become the draft, also for anyone who is editing now.</p>
          <p>Nothing is lost: the present draft stays in the history. Readers see no change until you publish.</p>
        </>
      )}
    </ActionDialog>
  );
}
