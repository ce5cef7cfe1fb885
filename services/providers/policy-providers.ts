import { OutboundError } from '../../adapters/outbound/client.ts';
import { saveProvidedRow, type Registered } from '../../db/providers.ts';
import { dataRequirements, policyKinds } from '../../domain/policy/policy.ts';
import { checkGroupSearch, providersOfField, type PolicyProvider } from '../../domain/providers.ts';
import { invalid, refuseFaults } from '../../domain/refusal.ts';
import type { Static, TSchema } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context, LiveContext } from '../context.ts';
import { askProvider, Details, GroupSuggestions, TextSuggestions, Validity } from './policy-calls.ts';
import { getRegistered, register, unregister, urlFaults, type KeysSent } from './registry.ts';

type Provider = Registered<'policy'>;
export type Answered<T> = (T & { status: 'Ok' }) | { status: 'Error'; message: string };

export async function savePolicyProvider(
  ctx: LiveContext,
  provider: PolicyProvider,
  request: { id: string; isNew?: boolean; version?: number; keys: KeysSent },
): Promise<string> {
  const { serviceUrl, detailsUrl, type, dataGroupId = '' } = provider;
  const before = request.isNew ? undefined : await getRegistered(ctx, 'policy', request.id);
  if (before && before.content.type !== type)
    throw invalid('type', 'INVALID_VALUE', `is ${before.content.type}, and cannot change.`, type);
  const group = (await loadCatalog(ctx)).dataGroup.get(dataGroupId)?.content;
  refuseFaults([
    ...urlFaults(ctx, { serviceUrl, detailsUrl }),
    ...(type === 'DataGroupSearch' ? checkGroupSearch(provider, group) : []),
  ]);
  return register(ctx, 'policy', { ...request, content: () => provider });
}

export async function removePolicyProvider(ctx: Context, id: string): Promise<void> {
  const catalog = await loadCatalog(ctx);
  const policies = policyKinds.flatMap((kind) => [...catalog[kind].values()]);
  const fields = [
    ...policies.flatMap(({ content }) => dataRequirements(content)),
    ...[...catalog.dataGroup.values()].flatMap(({ content }) => content.fields),
  ];
  const user = fields.find((field) => providersOfField(field).includes(id));
  if (user)
    throw invalid(
      'providerId',
      'IN_USE',
      `is used by the field ${quote(user.datakey)}. Publish a version without it first.`,
    );
  await unregister(ctx, 'policy', id);
}

async function answer<T extends object>(
  ctx: LiveContext,
  id: string,
  type: PolicyProvider['type'],
  ask: (provider: Provider) => Promise<T>,
): Promise<Answered<T>> {
  const provider = await getRegistered(ctx, 'policy', id);
  if (provider.content.type !== type)
    throw invalid(
      'providerId',
      'WRONG_TYPE',
      `is a provider of the type ${provider.content.type}, and not ${type}.`,
      id,
    );
  try {
    return { ...(await ask(provider)), status: 'Ok' };
  } catch (error) {
    if (!(error instanceof OutboundError)) throw error;
    return { status: 'Error', message: error.message };
  }
}

interface FieldValue {
  fieldName: string;
  fieldValue?: string;
}

export function suggestText(
  ctx: LiveContext,
  id: string,
  field: FieldValue,
): Promise<Answered<Static<typeof TextSuggestions>>> {
  return answer(ctx, id, 'Search', (provider) => askProvider(ctx, provider, TextSuggestions, field));
}

export function suggestRows(
  ctx: LiveContext,
  id: string,
  searchFields: FieldValue[],
): Promise<Answered<Static<typeof GroupSuggestions>>> {
  return answer(ctx, id, 'DataGroupSearch', (provider) =>
    askProvider(ctx, provider, GroupSuggestions, { searchFields }),
  );
}

async function mappedDetails(
  ctx: LiveContext,
  provider: Provider,
  suggestionId: string,
): Promise<FieldValue[]> {
  const { detailsUrl, resultFieldsConfig = [] } = provider.content;
  const { values } = await askProvider(ctx, provider, Details, { suggestionId }, detailsUrl);
  return values.filter(({ fieldName }) => resultFieldsConfig.some(({ dataKey }) => dataKey === fieldName));
}

/** For a day, this caller may save these values into the data group's read-only fields. */
export function detailsOf(
  ctx: LiveContext,
  id: string,
  suggestionId: string,
): Promise<Answered<Static<typeof Details>>> {
  return answer(ctx, id, 'DataGroupSearch', async (provider) => {
    const values = await mappedDetails(ctx, provider, suggestionId);
    const { dataGroupId = '', resultFieldsConfig = [] } = provider.content;
    const cells = Object.fromEntries(
      resultFieldsConfig.map(({ dataKey }) => [
        dataKey,
        values.find(({ fieldName }) => fieldName === dataKey)?.fieldValue ?? '',
      ]),
    );
    await saveProvidedRow(ctx.db, ctx.caller, { dataGroupId, cells });
    return { values };
  });
}

/** The caller checks access to the entity that the question names. */
export function askToValidate(
  ctx: LiveContext,
  id: string,
  question: FieldValue & { entityId?: string; entityDraftId?: string },
): Promise<Answered<Static<typeof Validity>>> {
  const { entityId, entityDraftId: draftId } = question;
  return answer(ctx, id, 'Validation', (provider) =>
    askProvider(ctx, provider, Validity, { ...question, entityDraftId: entityId && draftId }),
  );
}

/** Tries the provider with a sample, and then each mapped field on the details of its first suggestion. */
export async function testPolicyProvider(
  ctx: LiveContext,
  id: string,
  fieldValue: string,
): Promise<Answered<{ fields: { dataKey: string; status: 'Ok' | 'Error'; message?: string }[] }>> {
  const {
    type,
    searchFieldsConfigs = [],
    resultFieldsConfig = [],
  } = (await getRegistered(ctx, 'policy', id)).content;
  return answer(ctx, id, type, async (provider) => {
    if (type !== 'DataGroupSearch') {
      await askProvider<TSchema>(ctx, provider, type === 'Search' ? TextSuggestions : Validity, {
        fieldName: 'test',
        fieldValue,
      });
      return { fields: [] };
    }
    const searchFields = searchFieldsConfigs.map(({ name }) => ({ fieldName: name, fieldValue }));
    const [first] = (await askProvider(ctx, provider, GroupSuggestions, { searchFields })).searchSuggestions;
    const values = first ? await mappedDetails(ctx, provider, first.id) : [];
    const message = first
      ? 'The details have no field of this name.'
      : `The provider suggests nothing for ${quote(fieldValue)}. Test with another sample.`;
    return {
      fields: resultFieldsConfig.map(({ dataKey }) =>
        values.some(({ fieldName }) => fieldName === dataKey)
          ? { dataKey, status: 'Ok' as const }
          : { dataKey, status: 'Error' as const, message },
      ),
    };
  });
}
