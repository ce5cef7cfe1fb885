import { documentStatuses, statusOf, type Document } from '../../domain/documents/document.ts';
import { limits } from '../../domain/limits.ts';
import {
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
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';

export const COMMANDS = '/documentmanagementcommand/api/v2';
export const QUERIES = '/documentmanagementquery/api';

export const Short = Text(limits.name);
export const OfDocument = Shape({ documentId: Id });

export const documentIdentity = {
  id: Id,
  entityId: Id,
  fileName: Name,
  status: OneOf(documentStatuses),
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
  hasRequiredAccessLayers: Flag,
  size: Integer(0),
  sha256: Text(),
  uploadedOn: Instant,
  uploadedBy: Id,
};

export const DocumentShown = named('Document', Shape(documentIdentity, documentMembers));

export function presentDocument(document: Document): Presentable<Static<typeof DocumentShown>> {
  const { file, datakeys } = document;
  return {
    ...document,
    status: statusOf(document, new Date().toISOString()),
    created: document.createdAt,
    documentRequirementIds: datakeys,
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
