import { createContext, useContext } from 'react';
import type { ResponseSchema } from '../api/types.ts';

export type Session = ResponseSchema<'Session'>;

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('Nobody is signed in.');
  return session;
}

/** Whether the person holds a permission. The API decides; this only hides what it would refuse. */
export function useCan(): (permission: string) => boolean {
  const { permissions } = useSession().profile;
  return (permission) => permissions.includes(permission);
}
