import { useGet } from '../api/hooks.ts';
import { plain } from '../configuration/edits.ts';
import { datakeyOf } from '../policy/requirement.ts';
import { useCan } from '../session/session.ts';

/** The names of the active policies' requirements, by datakey. Undefined for someone who may not read policies. */
export function useRequirementNames(): Map<string, string> | undefined {
  const mayRead = useCan()('PolicyConfigurationAccess');
  const { data = [] } = useGet('/policyquery/api/v2/requirement-set/active', mayRead ? {} : null, {
    cached: true,
  });
  if (!mayRead) return undefined;
  const all = plain(data)
    .flatMap(({ versions }) => versions.filter(({ isActive }) => isActive))
    .flatMap(({ requirements }) => requirements);
  return new Map(all.map((each) => [datakeyOf(each), each.name]));
}
