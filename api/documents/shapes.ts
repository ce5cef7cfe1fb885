import type { Dialect } from '../../domain/access/client.ts';
import type { Concealed } from '../../domain/access/conceal.ts';
import { own } from '../../domain/collections.ts';
import { documentStatuses, statusOf, type Document } from '../../domain/documents/document.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { presentProperties, PropertiesShown } from '../entities/properties.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';

export const COMMANDS = '/documentmanagementcommand/api/v2';
export const QUERIES = '/documentmanagementquery/api';

export const Short = Text(limits.name);
export const OfDocument = Shape({ documentId: Id });

/** Fen-X has no status for an expired document, whose file can still be read. */
const fenxStatuses = {
  'Awaiting Upload': 'Processing',
  Uploaded: 'Completed',
  Expired: 'Completed',
} as const;

export const DocumentStatus = described(
  OneOf([...documentStatuses, 'Processing', 'Completed']),
  'The fenx dialect has only the last two, and the default dialect only the others.',
);

export const documentIdentity = {
  id: Id,
  entityId: Id,
  fileName: Name,
  status: DocumentStatus,
  created: Instant,
};

export const documentMembers = {
  journeyId: Id,
  friendlyName: Short,
  documentType: Short,
  documentRequirementIds: List(Short),
  documentDataKey: Short,
  isSignedCopy: Flag,
  expirationDate: Instant,
  accessLayers: AccessLayers,
  policyEnforcedAccessLayers: AccessLayers,
  hasRequiredAccessLayers: Flag,
  properties: PropertiesShown,
  documentKey: described(Text(), 'Names the file, which a document shares with its clones.'),
  isVirtual: described(Flag, 'Always false.'),
  size: Integer(0),
  sha256: Text(),
  uploadedOn: Instant,
  uploadedBy: Id,
};

export const DocumentShown = named('Document', Shape(documentIdentity, documentMembers));

export function presentDocument(
  document: Concealed<Document>,
  dialect: Dialect,
): Presentable<Static<typeof DocumentShown>> {
  const { file, datakeys, requirementIds } = document;
  const status = statusOf(document, new Date().toISOString());
  return {
    ...document,
    status: dialect === 'fenx' ? fenxStatuses[status] : status,
    created: document.createdAt,
    properties: presentProperties(document.properties),
    policyEnforcedAccessLayers: document.enforcedLayers,
    documentKey: file?.id,
    documentRequirementIds:
      dialect === 'fenx' ? datakeys.flatMap((datakey) => own(requirementIds, datakey) ?? datakey) : datakeys,
    documentDataKey: datakeys[0],
    isSignedCopy: document.signed,
    expirationDate: document.expiresAt,
    hasRequiredAccessLayers: true,
    size: file?.size,
    sha256: file?.sha256,
    uploadedOn: file?.uploadedAt,
    uploadedBy: file?.uploadedBy,
  };
}
