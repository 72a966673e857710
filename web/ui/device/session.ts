import type { Self } from '../../server/api-types.ts';
import { api, self } from '../api.ts';
import { notAckord, request } from '../request.ts';
import { forgetPerson, ifStored } from './database.ts';
import { stopPush } from './push.ts';

/** Signing out must not keep anyone waiting on a bad connection. */
const PATIENCE_MS = 3000;

/** Where the console keeps edits that it has not sent. They outlast a session that expires, but not signing out. */
export const UNSENT_EDITS = 'unsent';

// Another tab must not go on showing the last person's policies, or sign in their name.
export const otherTabs = 'BroadcastChannel' in window ? new BroadcastChannel('session') : undefined;
if (otherTabs) otherTabs.onmessage = () => self.value && location.reload();

const tellOtherTabs = () => otherTabs?.postMessage(true);

const SIGN_OUT_NOTE = 'isSigningOut';
const clearSignOutNote = () => ifStored((db) => db.delete('notes', SIGN_OUT_NOTE));

async function endSession(): Promise<void> {
  const { status } = await request('/auth/session', { method: 'DELETE', timeoutMs: PATIENCE_MS });
  if (status !== 204) throw notAckord();
  await clearSignOutNote();
}

/** Only the server can remove the cookie. With no network, the device notes that it must, and does so first thing. */
export async function signOut(): Promise<void> {
  const isNoted = await ifStored((db) => db.put('notes', true, SIGN_OUT_NOTE));
  await forgetPerson();
  await ifStored(async () => localStorage.removeItem(UNSENT_EDITS));
  await stopPush();
  await endSession().catch((error) => {
    if (!isNoted) throw error;
  });
  tellOtherTabs();
  // A fresh page keeps nothing of the last person's in memory.
  location.assign('/');
}

/** Whether the cookie belongs to someone who has signed out, and so must not be used. */
export async function hasSignedOut(): Promise<boolean> {
  if (!(await ifStored((db) => db.get('notes', SIGN_OUT_NOTE)))) return false;
  await endSession().catch(() => {});
  return true;
}

export async function signIn<Answer>(
  path: '/auth/session' | '/auth/link' | '/auth/passkey' | '/auth/letter' | '/auth/setup' | '/auth/oidc/finish',
  proof: object,
): Promise<Answer> {
  await hasSignedOut();
  const answer = await api<Answer>(path, proof);
  await forgetPerson();
  await clearSignOutNote();
  tellOtherTabs();
  return answer;
}

export async function loadSelf(): Promise<void> {
  self.value = (await hasSignedOut()) ? null : await api<Self>('/me');
}
