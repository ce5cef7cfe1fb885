import { findRecordsOnFile } from '../../db/document-requirements.ts';
import type { Document } from '../../domain/documents/document.ts';
import { documentEcho, echoesOfChange, echoesOfLostApprovals } from '../../domain/documents/events.ts';
import type { Change } from '../context.ts';
import { signatureDatakeys } from './scope.ts';

const signedFor = ({ signed, file, datakeys }: Document): string[] => (signed && file ? datakeys : []);

/** Records the other names under which a change to a document is announced. */
export async function announceChange(change: Change, before: Document, after: Document): Promise<void> {
  for (const event of echoesOfChange(before, after, change.now)) change.record(event);
  const newlySigned = signedFor(after).filter((datakey) => !signedFor(before).includes(datakey));
  if (newlySigned.length > 0 && (await signatureDatakeys(change)).some((each) => newlySigned.includes(each)))
    change.record(documentEcho('document:esignatureprocesscompleted', after));
}

/** Announces the approvals that end because this document changes or is deleted. */
export async function announceLostApprovals(change: Change, document: Document): Promise<void> {
  if (!document.file) return;
  const records = await findRecordsOnFile(change.db, document.entityId);
  for (const event of echoesOfLostApprovals(records, document)) change.record(event);
}
