import { invalid } from '../refusal.ts';

const UTF8 = new TextDecoder('utf-8', { fatal: true });

export function parseJson(bytes: Uint8Array): unknown {
  try {
    const text = UTF8.decode(bytes);
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    const cause = error instanceof SyntaxError ? error.message.toWellFormed() : 'it is not UTF-8 text';
    throw invalid('body', 'MALFORMED_JSON', `is not valid JSON: ${cause}.`);
  }
}
