import { fault, type Fault } from '../refusal.ts';

/** The bytes of a file that was sent inside JSON. Text that is not Base64 adds a fault. */
export function readBase64(content: string, path: string, faults: Fault[]): Buffer {
  const bytes = Buffer.from(content, 'base64');
  // Node skips whatever is not Base64, which would store a damaged file.
  if (bytes.toString('base64').replaceAll('=', '') !== content.replace(/[\s=]/g, ''))
    faults.push(
      fault(path, 'INVALID_VALUE', 'is not Base64. Send the encoded bytes alone, with no "data:" prefix.'),
    );
  return bytes;
}
