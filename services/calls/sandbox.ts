import { findInstallation } from '../../db/installation.ts';
import { SANDBOX, SANDBOX_PATH, type Service } from '../../domain/calls/service.ts';
import type { Platform } from '../context.ts';

const SANDBOX_ID = '5a4db0c5-0000-4000-8000-000000000001';

/** Where the API is reached. Undefined until one has been started on this database. */
export async function baseUrlOf({ db }: Platform): Promise<string | undefined> {
  return (await findInstallation(db))?.baseUrl ?? undefined;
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
