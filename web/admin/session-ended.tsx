import { useRef } from 'preact/hooks';
import { self } from '../ui/api.ts';
import { Notice } from '../ui/feedback.tsx';

/** Says why the sign-in has taken the place of the screen that someone was working in. */
export function SessionEnded() {
  const wasSignedIn = useRef(false);
  if (self.value) wasSignedIn.current = true;
  if (self.value !== null || !wasSignedIn.current) return null;
  return (
    <div class="session-ended" role="alert">
      <Notice tone="warning" icon="clock">
        Your session has ended. Sign in again to go on where you were.
      </Notice>
    </div>
  );
}
