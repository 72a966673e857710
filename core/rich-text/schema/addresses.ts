/** Browsers pass over spaces and control characters when they look for the scheme. */
const schemeOf = (address: string) => /^([a-z][a-z\d+.-]*):/i.exec(address.replace(/[\p{Cc} ]/gu, ''))?.[1];

/** What a reader may follow: the web, mail, a telephone, or a heading, policy or attachment by a relative address. */
export const isAllowedAddress = (address: unknown): address is string =>
  typeof address === 'string' && address !== '' && /^(https?|mailto|tel)$/i.test(schemeOf(address) ?? 'http');

export const isEmbeddedImage = (src: string): boolean => /^data:image\/(png|jpeg|gif|webp);base64,/.test(src);

/** It names one of the text's own files. */
export const isFileName = (src: string): boolean => schemeOf(src) === undefined && !src.startsWith('//');
