import type { ErrorObject } from 'ajv';
import { unique } from '../../domain/collections.ts';
import { pathTo } from '../../domain/shapes/storable.ts';

export type Failure = Pick<ErrorObject, 'instancePath' | 'keyword' | 'params' | 'message'>;

export interface IdentificationError {
  path: string;
  message: string;
}

/** The JSON pointer of the member that a failure is about, which may be one that is missing. */
export function pointerOf({ instancePath, params }: Failure): string {
  const member = (params.missingProperty ?? params.additionalProperty) as string | undefined;
  return member === undefined
    ? instancePath
    : `${instancePath}/${member.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function pathOf(failure: Failure): string {
  const keys = pointerOf(failure).split('/').slice(1);
  const plain = keys.map((key) =>
    /^\d{1,9}$/.test(key) ? Number(key) : key.replaceAll('~1', '/').replaceAll('~0', '~'),
  );
  return plain.reduce<string>(pathTo, '') || 'participantsIdentification';
}

function causeOf({ keyword, params, message = 'is not valid' }: Failure): string {
  if (keyword === 'required') return 'is required';
  if (keyword === 'additionalProperties' || keyword === 'false schema') return 'is not allowed';
  if (keyword === 'not') return 'is something that the schema rules out';
  if (keyword !== 'enum') return message;
  const allowed = unique(
    (params.allowedValues as unknown[]).slice(0, 50).map((each) => JSON.stringify(each).slice(0, 80)),
  );
  const more = (params.allowedValues as unknown[]).length > 50 ? ', …' : '';
  return `must be ${allowed.length > 1 ? 'one of ' : ''}${allowed.join(', ')}${more}`;
}

export function describeFailure(failure: Failure): IdentificationError {
  const path = pathOf(failure);
  return { path, message: `${path}: ${causeOf(failure)}.` };
}

/** Of branches that all failed, the failures that tell the caller what to do. */
export function failuresOfChoice(branches: Failure[][], instancePath: string): Failure[] {
  const typePath = `${instancePath}/entityType`;
  const aboutType = (failures: Failure[]): Failure[] =>
    failures.filter((each) => pointerOf(each) === typePath);
  const applying = branches.filter((failures) => aboutType(failures).length === 0);
  if (applying.length === 0) {
    const all = branches.flatMap(aboutType);
    const allowedValues = all.flatMap(({ params }) => (params.allowedValues as unknown[] | undefined) ?? []);
    return allowedValues.length > 0
      ? [{ instancePath: typePath, keyword: 'enum', params: { allowedValues } }]
      : all.slice(0, 1);
  }
  // A branch that rejects a fixed value, of a participant's type say, is meant for someone else.
  const distance = (failures: Failure[]): number =>
    failures.length +
    1e6 *
      failures.filter((each) => each.keyword === 'enum' && each.instancePath.endsWith('/entityType')).length;
  const least = Math.min(...applying.map(distance));
  const nearest = applying.filter((failures) => distance(failures) === least);
  const [first = []] = nearest;
  const options = unique(
    nearest.map((failures) =>
      failures
        .slice(0, 3)
        .map((each) => `${pathOf(each)} ${causeOf(each).slice(0, 200)}`)
        .join(' and '),
    ),
  );
  if (options.length === 1) return first;
  const message = `must meet one of these: ${options.slice(0, 5).join('; or ')}`;
  return [{ instancePath, keyword: 'choice', params: {}, message }];
}
