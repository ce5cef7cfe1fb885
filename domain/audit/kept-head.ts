import { isGuid } from '../scalars.ts';

/** A link that is noted outside the database, to show later that the chain up to it is still the same. */
export interface KeptHead {
  tenantId: string;
  position: number;
  hash: string;
}

export function writeHead({ tenantId, position, hash }: KeptHead): string {
  return `${tenantId}:${position}:${hash}`;
}

export function readHead(text: string): KeptHead | undefined {
  const [, tenantId = '', position, hash = ''] =
    /^([^:]+):([1-9]\d{0,14}):([\w-]{43})$/.exec(text.trim()) ?? [];
  return isGuid(tenantId)
    ? { tenantId: tenantId.toLowerCase(), position: Number(position), hash }
    : undefined;
}
