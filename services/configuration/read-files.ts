import { parseYaml } from '../../adapters/yaml.ts';
import type { ConfigurationFile, FileDocument } from '../../domain/configuration/document.ts';
import { invalid, isRefusal, locateRefusal, refuseFaults, type Fault } from '../../domain/refusal.ts';

export function documentsIn(files: readonly ConfigurationFile[]): FileDocument[] {
  const documents = files.flatMap(({ path, text }) =>
    parseYaml(text, path).map((document) => ({ path, document })),
  );
  if (documents.length === 0) throw invalid('files', 'REQUIRED', 'the files contain no configuration.');
  return documents;
}

/** Maps the items, or refuses with the faults of all of them, each under the name of its file. */
export function eachInFile<T extends { path: string }, U>(items: readonly T[], work: (item: T) => U): U[] {
  const faults: Fault[] = [];
  const results = items.flatMap((item) => {
    try {
      return [work(item)];
    } catch (error) {
      const refusal = locateRefusal(item.path, error);
      if (!isRefusal(refusal, 'invalid')) throw error;
      faults.push(...(refusal.data.faults ?? []));
      return [];
    }
  });
  refuseFaults(faults);
  return results;
}
