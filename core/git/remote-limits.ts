/** For one request to POST /policy-imports. A server reads it whole, and applies it in one transaction. */
export const REMOTE_LIMITS = { bytes: 64 * 1024 * 1024, files: 2000, pastRevisions: 5000 };
