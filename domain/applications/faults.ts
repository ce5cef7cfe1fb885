import { own, unique, type Dict } from '../collections.ts';
import { limits } from '../limits.ts';
import { fault, isRefusal, type Fault } from '../refusal.ts';
import { didYouMean, quote } from '../wording.ts';
import { CLIENT, type Contents } from './application.ts';

/** The operations that an application calls have their own names for these members. */
const memberNames: Dict<string> = { sourceId: 'source', targetId: 'target', file: 'content' };

function moveFault({ field, message, ...rest }: Fault, path: string): Fault {
  const cause = message.startsWith(`${field}: `) ? message.slice(field.length + 2) : message;
  return { ...rest, field: path, message: `${path}: ${cause}` };
}

/** The faults of one item of the request, such as `documents[2]`, each with its whole path. */
export function faultsAt(item: string, faults: readonly Fault[]): Fault[] {
  return faults.map((each) => moveFault(each, `${item}.${own(memberNames, each.field) ?? each.field}`));
}

/** The same for faults that name datakeys. */
export function propertyFaultsAt(item: string, faults: readonly Fault[]): Fault[] {
  const pathOf = ({ field }: Fault): string =>
    field === 'properties' ? `${item}.properties` : `${item}.properties.${field}`;
  return faults.map((each) => moveFault(each, pathOf(each)));
}

/** What bad input was refused for. Any other error is thrown on. */
export function faultsOfRefusal(error: unknown): Fault[] {
  if (!isRefusal(error, 'invalid')) throw error;
  return error.data.faults ?? [];
}

/** What is wrong with the refs, given those that the application has already. */
export function checkRefs(contents: Contents<unknown>, known: readonly string[]): Fault[] {
  const sent = contents.parties.map(({ ref }) => ref);
  const refs = unique([CLIENT, ...known, ...sent]);
  const unknown = (path: string, ref: string): Fault[] => {
    const cause = `${quote(ref)} is neither "${CLIENT}" nor the ref of a party.${didYouMean(ref, refs)}`;
    return refs.includes(ref) ? [] : [fault(path, 'UNKNOWN_REF', cause, ref)];
  };
  const faults = [
    ...contents.parties.flatMap(({ ref, type }, index) => {
      const path = `parties[${index}]`;
      if (ref === CLIENT)
        return fault(`${path}.ref`, 'INVALID_VALUE', 'stands for the client. Choose another ref.', ref);
      if (sent.indexOf(ref) < index)
        return fault(`${path}.ref`, 'DUPLICATE', `${quote(ref)} is the ref of an earlier party.`, ref);
      return type || known.includes(ref)
        ? []
        : fault(`${path}.type`, 'REQUIRED', 'is required for a new party.');
    }),
    ...contents.associations.flatMap(({ source, target }, index) => [
      ...unknown(`associations[${index}].source`, source),
      ...unknown(`associations[${index}].target`, target),
    ]),
    ...contents.documents.flatMap(({ owner }, index) => unknown(`documents[${index}].owner`, owner)),
  ];
  if (refs.length - 1 > limits.applicationParties)
    faults.push(
      fault('parties', 'TOO_LARGE', `an application has up to ${limits.applicationParties} parties.`),
    );
  return faults;
}
