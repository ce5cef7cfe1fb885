import { parseAllDocuments, stringify } from 'yaml';
import { invalid } from '../domain/refusal.ts';

/** Every scalar stays text: by YAML's own guesses, the code `007` is a number and `1.10` is 1.1. */
export function parseYaml(text: string, path: string): unknown[] {
  return parseAllDocuments(text, { schema: 'failsafe', logLevel: 'silent' }).flatMap((document) => {
    try {
      const [error] = document.errors;
      if (error) throw error;
      const content: unknown = document.toJS();
      return content ? [content] : [];
    } catch (error) {
      const [cause = ''] = (error as Error).message.split('\n');
      throw invalid(path, 'MALFORMED_YAML', `is not valid YAML: ${cause.replace(/:$/, '')}.`);
    }
  });
}

export function writeYaml(document: unknown): string {
  return stringify(document, { aliasDuplicateObjects: false, lineWidth: 0, singleQuote: true });
}
