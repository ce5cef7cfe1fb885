import { Document, isScalar, parseAllDocuments, visit } from 'yaml';
import { invalid } from '../domain/refusal.ts';

/** `value:` with nothing after it has no value, where `value: ''` has the empty text. */
function blanksToNull(document: Document): void {
  visit(document, {
    Pair(_key, { value }) {
      if (isScalar(value) && value.type === 'PLAIN' && value.value === '') value.value = null;
    },
  });
}

/** Every scalar stays text: by YAML's own guesses, the code `007` is a number and `1.10` is 1.1. */
export function parseYaml(text: string, path: string): unknown[] {
  return parseAllDocuments(text, { schema: 'failsafe', logLevel: 'silent' }).flatMap((document) => {
    try {
      const [error] = document.errors;
      if (error) throw error;
      blanksToNull(document);
      const content: unknown = document.toJS();
      return content ? [content] : [];
    } catch (error) {
      const [cause = ''] = (error as Error).message.split('\n');
      throw invalid(path, 'MALFORMED_YAML', `is not valid YAML: ${cause.replace(/:$/, '')}.`);
    }
  });
}

export function writeYaml(content: unknown): string {
  const document = new Document(content, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_key, node) {
      // As a block, text that begins with a blank line can lose that line's spaces.
      if (typeof node.value === 'string' && /^[ \t]*\n/.test(node.value)) node.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ lineWidth: 0, singleQuote: true, doubleQuotedAsJSON: true });
}
