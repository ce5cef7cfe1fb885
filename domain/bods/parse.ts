import { isDict } from '../collections.ts';
import { limits } from '../limits.ts';
import { locateRefusal, invalid, refuseFaults } from '../refusal.ts';
import { read } from '../shapes/read.ts';
import { storageFaults } from '../shapes/storable.ts';
import { Statement } from './statement.ts';

function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw invalid(place, 'MALFORMED_JSON', `is not valid JSON: ${(error as Error).message.toWellFormed()}.`);
  }
}

function documentsIn(text: string): { place: string; document: unknown }[] {
  const lines = text
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => (line.trim() === '' ? [] : { line, place: `line ${index + 1}` }));
  if (lines.length > 1 && /^\s*\{.*\}\s*$/.test(lines[0]?.line ?? '')) {
    return lines.map(({ line, place }) => ({ place, document: parseJson(line, place) }));
  }
  const whole = lines.length === 0 ? [] : parseJson(text, 'the file');
  return [isDict(whole) ? (whole.statements ?? whole) : whole]
    .flat()
    .map((document, index) => ({ document, place: `statement ${index + 1}` }));
}

function readStatement(document: unknown, place: string): Statement {
  if (isDict(document) && 'statementType' in document) {
    throw invalid(
      place,
      'OLD_VERSION',
      'has a statementType, so it is of BODS 0.3 or earlier. Convert it to 0.4.',
    );
  }
  try {
    refuseFaults(storageFaults(document));
    return read(Statement, document, { root: 'it' });
  } catch (error) {
    throw locateRefusal(place, error);
  }
}

/** A JSON array of statements, or JSON Lines. */
export function parseStatements(text: string): Statement[] {
  const documents = documentsIn(text);
  if (documents.length === 0) throw invalid('the file', 'REQUIRED', 'has no statements.');
  if (documents.length > limits.bodsStatements) {
    throw invalid(
      'the file',
      'TOO_LARGE',
      `has ${documents.length} statements; the limit is ${limits.bodsStatements}.`,
    );
  }
  return documents.map(({ document, place }) => readStatement(document, place));
}
