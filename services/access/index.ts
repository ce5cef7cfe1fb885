import type { Area } from '../plug-ins.ts';

export { bearerOfToken, type Bearer } from './bearer.ts';
export { createClient, isAllowedOrigin, listClients, revokeClient, type Credentials } from './clients.ts';
export { enrol } from './enrol.ts';
export { changeLayer, cloneTeam, createLayer, deleteGroup, getGroup, listGroups } from './groups.ts';
export { hiddenFields } from './hidden-fields.ts';
export { setGroups, setMember, type Group } from './members.ts';
export { changeOwnPassword, endPasswordSessions, removePassword, setPassword } from './passwords.ts';
export { callerOfUser, getUser, userEvent } from './person.ts';
export { ownProfile, ownTenant, profileOf, type Profile } from './profile.ts';
export {
  csrfTokenOf,
  failureEvent,
  isCsrfToken,
  resumeSession,
  signIn,
  signOut,
  startSession,
  type Session,
} from './sessions.ts';
export { checkGrant, hashSecret, issueToken, type Grant, type Token, type TokenRefusal } from './tokens.ts';
export {
  changeUser,
  createUser,
  deleteUser,
  getAccount,
  listAccounts,
  setEnabled,
  type Account,
} from './users.ts';

/** Users, teams, API clients, sessions and access layers. */
export const accessArea: Area = { name: 'access' };
