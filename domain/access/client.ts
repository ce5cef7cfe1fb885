/** How an API client is answered where Fen-X and release 0.1.0 differ. Only `api/` acts on it. */
export const dialects = ['anteroom', 'fenx'] as const;

export type Dialect = (typeof dialects)[number];
