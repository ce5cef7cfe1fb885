// Finds what would break a caller that was written against an earlier OpenAPI document.

const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems', 'maxProperties'];
const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems', 'minProperties'];

const text = (value) => JSON.stringify(value) ?? 'none';
const without = (values, others) => values.filter((value) => !others.includes(value));

function resolved(document, node) {
  if (!node?.$ref) return node;
  const keys = node.$ref.split('/').slice(1);
  return resolved(
    document,
    keys.reduce((at, key) => at[key], document),
  );
}

/** The schema without its wrappers, with the `types` that it admits; none means any. */
function plain(document, schema) {
  const { $ref, anyOf, ...own } = schema;
  const [inner, ...others] = (anyOf ?? []).filter(({ type }) => type !== 'null');
  if ($ref) {
    const target = plain(document, resolved(document, { $ref }));
    return { ...target, ...own, name: $ref };
  }
  if (inner && others.length === 0) {
    const target = plain(document, inner);
    const nullable = anyOf.length > 1 && target.types;
    return { ...target, ...own, ...(nullable && { types: [...target.types, 'null'] }) };
  }
  return { ...own, types: own.type && [own.type].flat(), choices: anyOf ?? own.oneOf };
}

/** Whether every type of `narrow` is one of `wide`. */
function within(narrow, wide) {
  if (!wide) return true;
  return narrow?.every((type) => wide.includes(type) || (type === 'integer' && wide.includes('number')));
}

/** Whether a list of values has become free text, whose limits every one of them meets. */
function takesEveryValue(was, { enum: values, format, pattern = '', minLength = 0, maxLength = Infinity }) {
  const fits = (value) =>
    new RegExp(pattern).test(value) && value.length >= minLength && value.length <= maxLength;
  return was.enum?.every(fits) && !values && !format;
}

function* refusesMore(was, is) {
  if (!within(was.types, is.types)) yield `its type changed from ${text(was.types)} to ${text(is.types)}`;
  if (text(was.default) !== text(is.default))
    yield `its default changed from ${text(was.default)} to ${text(is.default)}`;
  if (takesEveryValue(was, is)) return;
  for (const keyword of ['format', 'pattern'])
    if (is[keyword] && is[keyword] !== was[keyword]) yield `its ${keyword} changed to ${is[keyword]}`;
  if (is.enum && !was.enum) yield 'it now takes only listed values';
  for (const value of is.enum ? without(was.enum ?? [], is.enum) : [])
    yield `it no longer takes ${text(value)}`;
  for (const bound of UPPER_BOUNDS)
    if (is[bound] < (was[bound] ?? Infinity)) yield `its ${bound} fell to ${is[bound]}`;
  for (const bound of LOWER_BOUNDS)
    if (is[bound] > (was[bound] ?? -Infinity)) yield `its ${bound} rose to ${is[bound]}`;
  for (const name of without(is.required ?? [], was.required ?? [])) yield `${name} is now required`;
  if (is.additionalProperties === false && was.additionalProperties !== false)
    yield 'it now refuses unknown members';
}

function* promisesLess(was, is) {
  if (!within(is.types, was.types)) yield `its type changed from ${text(was.types)} to ${text(is.types)}`;
  // An id is opaque.
  if (was.format && was.format !== 'uuid' && is.format !== was.format)
    yield `its format changed from ${was.format} to ${is.format ?? 'none'}`;
  for (const value of is.enum ? without(was.enum ?? [], is.enum) : [])
    yield `it no longer gives ${text(value)}`;
  for (const name of without(was.required ?? [], is.required ?? []))
    if (is.properties?.[name]) yield `${name} may now be absent`;
}

/** `rules` is for what the caller sends, or for what it gets. */
function* inSchema(documents, rules, before, after, place, entered = []) {
  const [was, is] = [plain(documents.before, before), plain(documents.after, after)];
  for (const change of rules(was, is)) yield `${place}: ${change}`;
  const pair = was.name && `${was.name} ${is.name}`;
  if (pair && entered.includes(pair)) return;
  const below = (earlier, later, where) =>
    inSchema(documents, rules, earlier, later, where, [...entered, pair]);

  for (const [name, member] of Object.entries(was.properties ?? {})) {
    if (Object.hasOwn(is.properties ?? {}, name))
      yield* below(member, is.properties[name], `${place}.${name}`);
    else yield `${place}.${name}: it was removed`;
  }
  for (const [keyword, mark] of Object.entries({
    items: '[]',
    additionalProperties: '.*',
    propertyNames: ' keys',
  }))
    if (typeof was[keyword] === 'object') yield* below(was[keyword], is[keyword] || {}, place + mark);
  for (const [at, choice] of (was.choices ?? []).entries())
    if (!is.choices?.some((later) => below(choice, later, place).next().done))
      yield `${place}: its form ${at + 1} changed`;
}

function* inContent(documents, rules, before, after, place) {
  for (const [mediaType, { schema = {} }] of Object.entries(before?.content ?? {})) {
    const later = after?.content?.[mediaType];
    if (later) yield* inSchema(documents, rules, schema, later.schema ?? {}, place);
    else yield `${place}: ${mediaType} was removed`;
  }
}

/** A path parameter is known by its position, since callers never see its name. */
function parametersOf({ path, parameters = [] }) {
  const inPath = path.match(/{[^}]+}/g) ?? [];
  const keyOf = ({ name, in: place }) =>
    `${place} ${place === 'path' ? inPath.indexOf(`{${name}}`) : name.toLowerCase()}`;
  return new Map(parameters.map((parameter) => [keyOf(parameter), parameter]));
}

function* inParameters(documents, was, is) {
  const [before, after] = [parametersOf(was), parametersOf(is)];
  for (const [key, { name, schema }] of before) {
    if (after.has(key))
      yield* inSchema(documents, refusesMore, schema, after.get(key).schema, `parameter ${name}`);
    else yield `parameter ${name}: it was removed`;
  }
  for (const [key, { name, required }] of after)
    if (required && !before.get(key)?.required) yield `parameter ${name}: it is now required`;
}

/** Every way in that worked must still be enough. */
function* inAccess(was, is) {
  const waysOf = ({ security }) => (security?.length ? security : [{}]);
  const isEnough = (held, needed) =>
    Object.entries(needed).every(
      ([scheme, scopes]) => held[scheme] && without(scopes, held[scheme]).length === 0,
    );
  for (const held of waysOf(was))
    if (!waysOf(is).some((needed) => isEnough(held, needed)))
      yield `access: ${text(held)} is no longer enough`;
  if (is['x-permission'] && is['x-permission'] !== was['x-permission'])
    yield `access: it now needs the permission ${is['x-permission']}`;
}

/** A generated client names its classes after the tags, and its methods after the operation ids. */
function* inNames(was, is) {
  for (const name of ['operationId', 'tags'])
    if (text(was[name]) !== text(is[name]))
      yield `its ${name} changed from ${text(was[name])} to ${text(is[name])}`;
}

function* inOperation(documents, was, is) {
  yield* inNames(was, is);
  yield* inAccess(was, is);
  yield* inParameters(documents, was, is);
  if (is.requestBody?.required && !was.requestBody?.required) yield 'request: it is now required';
  yield* inContent(documents, refusesMore, was.requestBody, is.requestBody, 'request');
  const added = !was.requestBody && is.requestBody?.content['application/json']?.schema;
  if (added) {
    // Without a body the envelope counts as empty, so what matters is whether its data needs anything.
    const envelope = plain(documents.after, added);
    for (const name of plain(documents.after, envelope.properties?.data ?? added).required ?? [])
      yield `request: ${name} is now required`;
  }
  for (const [status, answer] of Object.entries(was.responses)) {
    const later = resolved(documents.after, is.responses[status]);
    if (later)
      yield* inContent(
        documents,
        promisesLess,
        resolved(documents.before, answer),
        later,
        `answer ${status}`,
      );
    else if (status < '300') yield `answer ${status}: it was removed`;
  }
  for (const status of without(Object.keys(is.responses), Object.keys(was.responses)))
    if (status < '300') yield `answer ${status}: it is a new status for success`;
}

/** Whatever a scheme said must still hold. It may gain scopes. */
function* inScheme(was, is, place) {
  for (const [key, value] of Object.entries(was)) {
    if (key === 'description') continue;
    if (is?.[key] === undefined) yield `${place}.${key}: it was removed`;
    else if (typeof value === 'object') yield* inScheme(value, is[key], `${place}.${key}`);
    else if (value !== is[key] && !place.endsWith('.scopes'))
      yield `${place}.${key}: it changed to ${is[key]}`;
  }
}

/** The service answers in any letter case. `anyVersion` is the same for every version of a Fen-X path. */
function operationsOf({ paths }) {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => {
      const address = `${method} ${path.toLowerCase().replace(/{[^}]+}/g, '{}')}`;
      const anyVersion = address.replace(/( \/[a-z]+\/api)\/v[123](?=\/)/, '$1');
      return { ...operation, path, address, anyVersion, title: `${method.toUpperCase()} ${path}` };
    }),
  );
}

/** A line for each break. */
export function breakingChanges(before, after) {
  const changes = [
    ...inScheme(before.components.securitySchemes, after.components.securitySchemes, 'sign-in'),
  ];
  for (const name of without(Object.keys(before.components.schemas), Object.keys(after.components.schemas)))
    changes.push(`schema ${name}: it was removed`);
  const later = operationsOf(after);
  for (const was of operationsOf(before)) {
    const is =
      later.find((each) => each.address === was.address) ??
      later.find((each) => each.anyVersion === was.anyVersion);
    const found = is ? inOperation({ before, after }, was, is) : ['it was removed'];
    for (const change of found) changes.push(`${was.title}: ${change}`);
  }
  return changes;
}
