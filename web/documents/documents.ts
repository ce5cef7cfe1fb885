import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import type { Read } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { useNamedLookup } from '../forms/dictionary.ts';
import { inWords } from '../ui/format.ts';

export type Document = ResponseSchema<'Document'>;

export interface Requirement extends ResponseSchema<'DocumentRequirement'> {
  needsSignature: boolean;
}

export const DOCUMENT = '/documentmanagementcommand/api/v2/documentmanagement/{documentId}';

const normaliseType = (type: string): string => type.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export function accepts({ acceptableDocumentDataKeys: keys }: Requirement, type: string | null): boolean {
  return keys.length === 0 || keys.some((key) => normaliseType(key) === normaliseType(type ?? ''));
}

/** The types that the tenant suggests, and a type in their spelling: policy writes `drivingLicence`. */
export function useDocumentTypes(): { all: string[]; labelOf: (type: string) => string } {
  const all = useNamedLookup('Document Type');
  return {
    all,
    labelOf: (type) => all.find((each) => normaliseType(each) === normaliseType(type)) ?? inWords(type),
  };
}

/** What policy asks of one entity in a journey, and all of that entity's documents. */
export function useDossier(
  entityId: string,
  journeyId: string,
): Read<{ requirements: Requirement[]; documents: Document[] }> {
  return useQuery({
    queryKey: ['dossier', entityId, journeyId],
    async queryFn() {
      const ids = { entityId, journeyId };
      const [plain, signed, documents] = await Promise.all([
        api.get(
          '/documentmanagementquery/api/documentrequirement/entity/{entityId}/journey/{journeyId}',
          ids,
        ),
        api.get(
          '/documentmanagementquery/api/esignaturedocumentrequirement/entity/{entityId}/journey/{journeyId}',
          ids,
        ),
        api.get('/documentmanagementquery/api/documentmanagement/entity/{entityId}', { entityId }),
      ]);
      const requirements = [...plain, ...signed].map((each) => ({
        ...each,
        needsSignature: signed.includes(each),
      }));
      return { requirements, documents };
    },
  });
}
