import { ERROR_ATTRIBUTE, searchAttributeNames } from '../../domain/journeys/protocol.ts';
import type { Temporal } from './connection.ts';
import { call, hasStatus } from './grpc.ts';

const KEYWORD = 2;

/** The operator has to add them. The message says how. */
export class AttributesMissing extends Error {
  override name = 'AttributesMissing';
}

/** A managed service may keep the operator service to itself. */
function isRefused(error: unknown): boolean {
  return hasStatus(error, 'permissionDenied', 'unimplemented', 'unauthenticated');
}

/** A query that names an attribute is invalid unless the namespace has it. */
async function isAttributeMissing({ connection, namespace }: Temporal, name: string): Promise<boolean> {
  try {
    await connection.workflowService.listWorkflowExecutions({
      namespace,
      query: `${name} = 'none'`,
      pageSize: 1,
    });
    return false;
  } catch (error) {
    if (hasStatus(error, 'invalidArgument')) return true;
    throw error;
  }
}

export async function missingAttributes(temporal: Temporal, deadline: number): Promise<string[]> {
  const { namespace, connection } = temporal;
  return call(temporal, deadline, async () => {
    try {
      const { customAttributes } = await connection.operatorService.listSearchAttributes({ namespace });
      return searchAttributeNames.filter((name) => !Object.hasOwn(customAttributes, name));
    } catch (error) {
      if (!isRefused(error)) throw error;
      const lacking = await Promise.all(
        searchAttributeNames.map((name) => isAttributeMissing(temporal, name)),
      );
      return searchAttributeNames.filter((_name, index) => lacking[index]);
    }
  });
}

/**
 * A workflow cannot use a search attribute that its namespace does not know. Returns false if only the one for
 * errors is missing and cannot be added: a namespace that was set up for release 0.1.0 must go on working.
 */
export async function ensureSearchAttributes(temporal: Temporal, deadline: number): Promise<boolean> {
  const { namespace, connection } = temporal;
  const missing = await missingAttributes(temporal, deadline);
  if (missing.length === 0) return true;
  const searchAttributes = Object.fromEntries(missing.map((name) => [name, KEYWORD]));
  try {
    await call(temporal, deadline, () =>
      connection.operatorService.addSearchAttributes({ namespace, searchAttributes }),
    );
    return true;
  } catch (cause) {
    if (hasStatus(cause, 'alreadyExists')) return true;
    if (missing.every((name) => name === ERROR_ATTRIBUTE)) return false;
    if (!isRefused(cause)) throw cause;
    throw new AttributesMissing(
      `The namespace "${namespace}" lacks the search attributes ${missing.join(', ')}, and Temporal does not let Anteroom add them. ` +
        "Add each with the type Keyword: on Temporal Cloud in the namespace's settings, " +
        'and elsewhere by `temporal operator search-attribute create`.',
      { cause },
    );
  }
}
