import { findInstallation } from '../../db/installation.ts';
import { SANDBOX, SANDBOX_PATH, type Service } from '../../domain/calls/service.ts';
import type { Platform } from '../context.ts';

const SANDBOX_ID = '5a4db0c5-0000-4000-8000-000000000001';

/** A worker that was not told where the API is takes the one that started last. Undefined if none has. */
export async function baseUrlOf({ db, api }: Platform): Promise<string | undefined> {
  return api.baseUrl ?? (await findInstallation(db))?.baseUrl ?? undefined;
}

/** Every tenant of `anteroom dev` has it, and no other process knows of it. */
export async function sandboxService(
  platform: Platform,
): Promise<(Service & { secret: string }) | undefined> {
  const { sandbox } = platform;
  if (!sandbox) return undefined;
  const url = `${(await baseUrlOf(platform)) ?? ''}${SANDBOX_PATH}`;
  return {
    id: SANDBOX_ID,
    name: SANDBOX,
    url,
    taskQueue: null,
    version: 0,
    isSandbox: true,
    secret: sandbox.secret,
  };
}
