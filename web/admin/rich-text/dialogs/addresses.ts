export type LinkKind = 'web' | 'mail' | 'policy';

export function kindOf(href: string): LinkKind {
  if (/^mailto:/i.test(href)) return 'mail';
  return /^([a-z][a-z\d+.-]*:|#|$)/i.test(href) ? 'web' : 'policy';
}

/** Takes an address as people type it, without "https://". Nothing for one that readers could not follow. */
export function webAddress(typed: string): string | undefined {
  if (/^(#\S+|tel:\+?[\d().-]+)$/i.test(typed)) return typed;
  const hasScheme = /^https?:\/\//i.test(typed);
  const address = (hasScheme ? typed : `https://${typed}`).replaceAll(' ', '%20');
  try {
    const { hostname, username } = new URL(address);
    const isSite = !hostname.includes('%') && (hasScheme || (hostname.includes('.') && !username));
    return isSite ? address : undefined;
  } catch {
    return undefined;
  }
}

export function mailAddress(typed: string): string | undefined {
  const address = typed.replace(/^mailto:/i, '');
  return /^[^\s@]+@[^\s@]+$/.test(address) ? `mailto:${address}` : undefined;
}
