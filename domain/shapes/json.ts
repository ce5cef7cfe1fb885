import { invalid } from '../refusal.ts';

export function parseJson(bytes: Uint8Array): unknown {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    const cause = error instanceof SyntaxError ? error.message.toWellFormed() : 'it is not UTF-8 text';
    throw invalid('body', 'MALFORMED_JSON', `is not valid JSON: ${cause}.`);
  }
}
