import { fileTypeFromBuffer } from 'file-type';

/** How much of a file's beginning decides its type. */
export const HEAD_BYTES = 1024 * 1024;

/** Formats that are text, and have a signature all the same. */
const signedTexts = ['pdf', 'rtf', 'ps', 'eps'];
const officeFolders = { docx: 'word/', xlsx: 'xl/', pptx: 'ppt/' };

function asText(head: Buffer): string | undefined {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[head.toString('hex', 0, 2)] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(head);
  // oxlint-disable-next-line no-control-regex
  return /[\x00-\x08\x0e-\x19\x1c-\x1f]/.test(text) ? undefined : text;
}

function kindOfText(text: string): string {
  if (/<svg[\s>]/i.test(text)) return 'svg';
  if (/<(!doctype html|html|head|body|script|iframe)[\s>]/i.test(text)) return 'html';
  if (/^\s*<[?!a-z]/i.test(text)) return 'xml';
  return /^(#!|@echo off)/i.test(text) ? 'script' : 'txt';
}

/** An Office file may say what it is only at its end. The names of its first entries then tell. */
function kindOfZip(head: Buffer): string {
  const entries = head.toString('latin1').split('PK\x03\x04');
  const holds = (folder: string): boolean => entries.some((entry) => entry.startsWith(folder, 26));
  return Object.entries(officeFolders).find(([, folder]) => holds(folder))?.[0] ?? 'zip';
}

/** What a file is by its first bytes, mostly as its usual extension; undefined if that is not known. */
export async function kindOfContent(head: Buffer): Promise<string | undefined> {
  const found = (await fileTypeFromBuffer(head).catch(() => undefined))?.ext;
  if (found && signedTexts.includes(found)) return found;
  // Text goes first: by its signature, a list that starts with "BMW" is a bitmap.
  const text = asText(head);
  if (text !== undefined) return kindOfText(text);
  return (found ?? 'zip') === 'zip' && head.toString('latin1', 0, 2) === 'PK' ? kindOfZip(head) : found;
}
