import { signLink, verifyLink } from '../../adapters/signed-link.ts';
import type { Actor } from '../../domain/access/caller.ts';
import { Refusal } from '../../domain/refusal.ts';
import { systemContext, type Context, type LiveContext, type Platform } from '../context.ts';
import { LINK_LIFE_MS } from '../stored-files.ts';

type Use = 'upload' | 'download';

/** The secret part of a link. It names whom it was made for, since an upload is recorded as their act. */
export function documentToken({ vault, caller }: LiveContext, use: Use, documentId: string): string {
  const claim = [caller.tenantId, documentId, caller.actor.kind, caller.actor.id].join('_');
  return signLink(vault, claim, Date.now() + LINK_LIFE_MS, `document ${use}`);
}

export function redeem(platform: Platform, use: Use, token: string): { ctx: Context; documentId: string } {
  const [tenantId, documentId, kind, id] =
    verifyLink(platform.vault, token, Date.now(), `document ${use}`)?.split('_') ?? [];
  if (!tenantId || !documentId) {
    const message = 'The link has expired, or was not copied whole. Ask for a new one.';
    throw new Refusal({ kind: 'notFound', message });
  }
  const actor = { kind: kind as Actor['kind'], id: id || null };
  return { documentId, ctx: systemContext(platform, tenantId, actor) };
}
