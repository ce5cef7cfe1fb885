import type { Area } from '../plug-ins.ts';

export { openCallback, readCallback, senderOf, unauthorized, type Delivery } from './callbacks.ts';
export { failureOf, type Failure } from './failure.ts';
export { Details, GroupSuggestions, TextSuggestions, Validity, verdictsOn } from './policy-calls.ts';
export {
  askToValidate,
  detailsOf,
  removePolicyProvider,
  savePolicyProvider,
  suggestRows,
  suggestText,
  testPolicyProvider,
} from './policy-providers.ts';
export { postToAdapter, secretsOfAdapter } from './post.ts';
export {
  getRegistered,
  keysOf,
  listRegistered,
  register,
  registeredKeys,
  unregister,
  urlFaults,
  type KeysSent,
} from './registry.ts';

/** Registering other firms' services, calling them and reading their callbacks. */
export const providersArea: Area = { name: 'providers' };
