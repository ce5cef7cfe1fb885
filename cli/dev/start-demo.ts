import { setTimeout as pause } from 'node:timers/promises';
import { connectApi, signInToApi, type Api, type ApiAccess } from '../api-client.ts';
import { messageOf } from '../embedded/errors.ts';
import type { Lifetime } from '../lifetime.ts';
import { addDemoClients } from './demo-book.ts';
import { runDemo } from './demo.ts';
import { sendUntilAnswered } from './send-until-answered.ts';
import type { Role, SignIn } from './sign-ins.ts';

interface Demo {
  access: ApiAccess;
  signIns: SignIn[];
  short: boolean;
  waitSeconds: number;
}

async function addClients(access: ApiAccess, signIns: SignIn[], signal: AbortSignal): Promise<void> {
  const send = sendUntilAnswered(signal);
  const signedIn = (role: Role): Promise<Api> => {
    const { email = '', password = '' } = signIns.find((each) => each.role === role) ?? {};
    return signInToApi(access, { email, password }, send);
  };
  console.log('\nAdding fictional clients in every state, as the analyst and the approver…');
  const staff = { analyst: await signedIn('Analyst'), approver: await signedIn('Approver') };
  const count = await addDemoClients({ ...staff, system: await connectApi(access, send) });
  for (const person of Object.values(staff)) await person('DELETE', '/api/v1/session');
  console.log(`Added ${count} clients.`);
}

/**
 * Runs the demo, and returns when it ends or after `waitSeconds`. A slow demo then goes on in the
 * background, and one that fails is only reported. Gives the id of the first company, if it is verified by then.
 */
export async function startDemo(
  { access, signIns, short, waitSeconds }: Demo,
  { signal, onStop }: Lifetime,
): Promise<string | undefined> {
  const stopping = new AbortController();
  const stopped = AbortSignal.any([signal, stopping.signal]);
  let entityId: string | undefined;

  const run = async (): Promise<void> => {
    entityId = await runDemo(await connectApi(access, sendUntilAnswered(stopped)));
    if (!short) await addClients(access, signIns, stopped);
  };
  const ended = run().catch((error: unknown) => {
    if (stopped.aborted) return;
    console.error(
      `anteroom: warning: The demo stopped early: ${messageOf(error)}\n` +
        'Anteroom keeps running, with the clients that were added. For a whole demo, start with a new --data-dir.',
    );
  });
  onStop(() => {
    stopping.abort();
    return ended;
  });

  const isSlow = await Promise.race([
    ended.then(() => false),
    pause(waitSeconds * 1_000, true, { ref: false }),
  ]);
  if (isSlow) console.log('\nThe demo is taking a while, so it goes on in the background.');
  return entityId;
}
