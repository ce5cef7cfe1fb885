import { OutboundError } from '../../adapters/outbound/client.ts';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import { accepted } from '../../adapters/provider-answers.ts';
import type { Registered } from '../../db/providers.ts';
import { limits } from '../../domain/limits.ts';
import { withoutSecrets } from '../../domain/provider-text.ts';
import type { Question, Verdict } from '../../domain/policy/check-rules.ts';
import { invalid, isRefusal, refuseFaults } from '../../domain/refusal.ts';
import { read } from '../../domain/shapes/read.ts';
import {
  Amount,
  Flag,
  List,
  Name,
  OneOf,
  Shape,
  Text,
  type Static,
  type TSchema,
} from '../../domain/shapes/schema.ts';
import { storageFaults } from '../../domain/shapes/storable.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, Context, Platform } from '../context.ts';
import { isNewFailure } from '../log.ts';
import { secretsOfAdapter } from './post.ts';
import { listRegistered, registeredKeys } from './registry.ts';

const TIMEOUT_MS = 3_000;

const Long = Text(limits.value);
const outcome = { status: OneOf(['Ok', 'Error']), message: Long };
const Said = Shape({}, outcome);
export const TextSuggestions = Shape(
  { searchSuggestions: List(Shape({ value: Long }, { order: Amount }), limits.page) },
  outcome,
);
export const GroupSuggestions = Shape(
  { searchSuggestions: List(Shape({ id: Long }, { displayValue: Long }), limits.page) },
  outcome,
);
export const Details = Shape(
  { values: List(Shape({ fieldName: Name }, { fieldValue: Long }), limits.page) },
  outcome,
);
export const Validity = Shape({ isValid: Flag }, outcome);

export type ProviderContext = Context & Pick<Platform, 'outbound' | 'vault' | 'log'>;
type Provider = Registered<'policy'>;

/** One encrypted exchange. Whatever goes wrong is an OutboundError that names the provider. */
export async function askProvider<T extends TSchema>(
  { outbound, vault, log, caller }: ProviderContext,
  provider: Provider,
  schema: T,
  question: object,
  url = provider.content.serviceUrl,
): Promise<Static<T>> {
  const keys = registeredKeys(vault, provider);
  const { headers, body } = encrypt(keys, JSON.stringify({ providerId: provider.id, ...question }));
  const sender = {
    'content-type': 'text/plain',
    'x-tenant-id': caller.tenantId,
    'x-provider-id': provider.id,
  };
  const secrets = secretsOfAdapter(url, keys);
  try {
    const answer = accepted(
      'It',
      await outbound.send({
        method: 'POST',
        url,
        headers: { ...headers, ...sender },
        body,
        timeoutMs: TIMEOUT_MS,
        maxBytes: limits.bodyBytes,
      }),
      secrets,
    );
    const message = decrypt(
      keys,
      { headers: answer.headers, body: answer.body.toString() },
      limits.bodyBytes,
    );
    if (message === undefined)
      throw new OutboundError(
        'BAD_ANSWER',
        'Its answer could not be authenticated and decrypted. Check the keys.',
      );
    refuseFaults(storageFaults(message));
    const options = { root: 'answer', anyCase: true };
    const said = read(Said, message, options);
    if (said.status === 'Error')
      throw new OutboundError('REPORTED', withoutSecrets(said.message ?? 'It reported an error.', secrets));
    return read(schema, message, options);
  } catch (error) {
    if (!(error instanceof OutboundError) && !isRefusal(error, 'invalid')) throw error;
    const cause = error instanceof OutboundError ? error.code : 'BAD_ANSWER';
    const about = { tenantId: caller.tenantId, providerId: provider.id, cause };
    // It is asked at every keystroke of a search, and for every value that is saved.
    if (isNewFailure(about)) log.warn(about, 'A policy provider failed.');
    throw new OutboundError(
      'PROVIDER_FAILED',
      `The provider ${quote(provider.content.name)} failed. ${error.message}`,
    );
  }
}

const AT_ONCE = 10;

/** Each question's verdict. A provider that is missing or fails gives a failure, and never a pass. */
export async function verdictsOn(
  change: Change,
  questions: readonly Question[],
  about: { entityId?: string; entityDraftId?: string },
): Promise<Verdict[]> {
  if (questions.length > limits.providerChecks)
    throw invalid(
      'properties',
      'TOO_LARGE',
      `has more than ${limits.providerChecks} new values for providers to check. Save fewer at once.`,
    );
  const providers = await listRegistered(change, 'policy');
  const judge = async ({ providerId, fieldName, fieldValue }: Question): Promise<Verdict> => {
    const provider = providers.find(({ id, content }) => id === providerId && content.type === 'Validation');
    if (!provider || !change.live)
      return { failure: `The validation provider ${quote(providerId)} is not registered.` };
    return askProvider({ ...change.live, ...change }, provider, Validity, {
      fieldName,
      fieldValue,
      ...about,
    }).catch((error: unknown) => {
      if (!(error instanceof OutboundError)) throw error;
      return { failure: error.message };
    });
  };
  const verdicts: Verdict[] = [];
  while (verdicts.length < questions.length) {
    // The record is locked meanwhile, so a provider that is down is waited for once.
    const failed = verdicts.find((each) => 'failure' in each);
    verdicts.push(
      ...(await Promise.all(
        questions
          .slice(verdicts.length, verdicts.length + AT_ONCE)
          .map(async (each) => failed ?? judge(each)),
      )),
    );
  }
  return verdicts;
}
