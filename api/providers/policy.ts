import { randomUUID } from 'node:crypto';
import { macInputs } from '../../domain/adapter-keys.ts';
import { limits } from '../../domain/limits.ts';
import { policyProviderTypes } from '../../domain/providers.ts';
import {
  described,
  Id,
  Integer,
  List,
  Name,
  named,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { LiveContext } from '../../services/context.ts';
import { validateValue } from '../../services/forms/index.ts';
import {
  Details,
  detailsOf,
  getRegistered,
  GroupSuggestions,
  listRegistered,
  removePolicyProvider,
  savePolicyProvider,
  suggestRows,
  suggestText,
  testPolicyProvider,
  TextSuggestions,
  Validity,
} from '../../services/providers/index.ts';
import { route } from '../http/route.ts';

const COMMAND = '/policyproviderscommand/api/provider';
const QUERY = '/policyprovidersquery/api';
const editing = { permission: 'PolicyConfigurationEdit', status: 202 } as const;
const reading = { method: 'get', permission: 'PolicyConfigurationAccess', status: 200 } as const;
const asking = { ...reading, method: 'post' } as const;

const Url = Text(limits.url);
const Short = Text(limits.name);
const required = { name: Name, serviceUrl: { ...Url, pattern: '\\S' }, type: OneOf(policyProviderTypes) };
const optional = {
  macInput: OneOf(macInputs),
  dataGroupId: Short,
  detailsUrl: Url,
  searchFieldsConfigs: List(Shape({ name: Name }, { label: Short })),
  resultFieldsConfig: List(Shape({ dataKey: Name })),
};
const Sent = Shape(required, {
  ...optional,
  id: Short,
  version: Integer(),
  encryptionKey: Short,
  authenticationKey: Short,
});
const Shown = named('PolicyProvider', Shape({ id: Name, version: Integer(), ...required }, optional));
const one = Shape({ providerId: Name });
const field = { fieldName: Name, fieldValue: Text(limits.value) };
const Status = OneOf(['Ok', 'Error']);

function save(
  ctx: LiveContext,
  {
    id: _id,
    version,
    encryptionKey,
    authenticationKey,
    macInput = 'ciphertext',
    ...provider
  }: Static<typeof Sent>,
  id: string,
  isNew = false,
): Promise<string> {
  return savePolicyProvider(
    ctx,
    { ...provider, macInput },
    { id, isNew, version, keys: { encryptionKey, authenticationKey } },
  );
}

function presentProvider({
  id,
  version,
  content,
}: Awaited<ReturnType<typeof getRegistered<'policy'>>>): Static<typeof Shown> {
  return { ...content, id, version };
}

export const policyProviderRoutes = [
  route({
    ...editing,
    method: 'post',
    path: COMMAND,
    summary: 'Add a policy provider',
    body: Sent,
    response: Shape({ id: Name }),
    handle: async (ctx, { body }) => ({ id: await save(ctx, body, setId(body.id) || randomUUID(), true) }),
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/:providerId`,
    summary: 'Change a policy provider',
    params: one,
    body: Sent,
    handle: (ctx, { params, body }) => save(ctx, body, params.providerId),
  }),
  route({
    ...editing,
    method: 'delete',
    path: `${COMMAND}/:providerId`,
    summary: 'Delete a policy provider',
    params: one,
    handle: (ctx, { params }) => removePolicyProvider(ctx, params.providerId),
  }),
  route({
    ...reading,
    path: `${QUERY}/provider`,
    summary: 'List the policy providers',
    response: List(Shown),
    handle: async (ctx) => (await listRegistered(ctx, 'policy')).map(presentProvider),
  }),
  route({
    ...reading,
    path: `${QUERY}/provider/:providerId`,
    summary: 'Get a policy provider',
    params: one,
    response: Shown,
    handle: async (ctx, { params }) => presentProvider(await getRegistered(ctx, 'policy', params.providerId)),
  }),
  route({
    ...reading,
    path: `${QUERY}/external-adapter/suggestions/:providerId`,
    summary: 'Ask a provider to suggest text',
    params: one,
    query: Shape({}, field),
    response: Shape({ status: Status }, TextSuggestions.properties),
    handle: (ctx, { params, query }) =>
      suggestText(ctx, params.providerId, { fieldName: '', fieldValue: '', ...query }),
  }),
  route({
    ...asking,
    path: `${QUERY}/external-adapter/suggestions`,
    summary: 'Ask a provider to suggest rows',
    body: Shape({
      providerId: Name,
      searchFields: List(Shape({ fieldName: Name }, { fieldValue: field.fieldValue })),
    }),
    response: Shape({ status: Status }, GroupSuggestions.properties),
    handle: (ctx, { body }) => suggestRows(ctx, body.providerId, body.searchFields),
  }),
  route({
    ...asking,
    path: `${QUERY}/external-adapter/suggestion/details`,
    summary: 'Ask a provider for the details of a suggestion',
    body: Shape({ providerId: Name, suggestionId: Text() }),
    response: Shape({ status: Status }, Details.properties),
    handle: (ctx, { body }) => detailsOf(ctx, body.providerId, body.suggestionId),
  }),
  route({
    ...asking,
    path: `${QUERY}/external-adapter/validation`,
    summary: 'Ask a provider whether a value is valid',
    body: Shape({ providerId: Name, ...field }, { entityId: Id, entityDraftId: Id }),
    response: Shape({ status: Status }, Validity.properties),
    handle: (ctx, { body: { providerId, ...question } }) =>
      validateValue(ctx, providerId, {
        ...question,
        entityId: setId(question.entityId),
        entityDraftId: setId(question.entityDraftId),
      }),
  }),
  route({
    ...asking,
    permission: 'PolicyConfigurationEdit',
    path: '/api/v1/policy-providers/:providerId/test',
    summary: 'Test a policy provider and its mapped fields',
    params: one,
    body: Shape({}, { sample: described(Text(), 'What to search for or validate. By default, "test".') }),
    response: Shape(
      { status: Status },
      {
        message: Text(limits.value),
        fields: List(Shape({ dataKey: Name, status: Status }, { message: Text() })),
      },
    ),
    handle: (ctx, { params, body }) => testPolicyProvider(ctx, params.providerId, body.sample ?? 'test'),
  }),
];
