const marks: [encoding: string, ...bytes: number[]][] = [
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
];

/** The text of a file in UTF-8 or, with a byte-order mark, UTF-16. Undefined for anything else. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [encoding = 'utf-8'] =
    marks.find(([, ...mark]) => mark.every((byte, index) => bytes[index] === byte)) ?? [];
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
