import type { TObject } from '@sinclair/typebox';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  NotServed,
  setId,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Description, NewDocument } from '../../services/documents/index.ts';
import { PropertiesSent, readProperties } from '../entities/properties.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { Short } from './shapes.ts';

export const RequirementIds = described(
  List(Short),
  "Each is a requirement's id, requirementId or documentDataKey.",
);

export const links = { documentRequirementIds: RequirementIds, documentDataKey: Short };

export const STATUS_FOLLOWS = "a requirement's status always follows from its documents. Leave it out.";

const description = {
  documentType: Short,
  friendlyName: Short,
  isSignedCopy: Flag,
  expirationDate: Instant,
  properties: PropertiesSent,
};

export const DescriptionSent = Shape(
  {},
  {
    ...links,
    ...description,
    skipStatusReset: NotServed(STATUS_FOLLOWS),
    documentURL: NotServed('a document is a file, and cannot be a link. Upload the file.'),
  },
);

export const newDocumentIdentity = { fileName: Name, entityId: Id };

export const newDocumentMembers = {
  ...description,
  journeyId: Id,
  accessLayers: AccessLayers,
  policyEnforcedAccessLayers: AccessLayers,
  comesFromESignatureProvider: Flag,
  fileSize: described(Integer(0, limits.documentBytes), 'Only checked against the limit.'),
};

type NewDocumentSent = Static<TObject<typeof newDocumentIdentity>> &
  Partial<Static<TObject<typeof links & typeof newDocumentMembers>>>;

/** A record's id names the same requirement as the other two members, so it counts only where they are absent. */
export function readLinks(ids?: string[], datakey?: string, recordId?: string): string[] | undefined {
  if (datakey) return [datakey, ...(ids ?? [])];
  const record = setId(recordId);
  return record && !ids?.length ? [record] : ids;
}

export function readDescription(sent: Static<typeof DescriptionSent>): Description {
  return {
    friendlyName: sent.friendlyName,
    documentType: sent.documentType,
    signed: sent.isSignedCopy,
    expiresAt: sent.expirationDate,
    properties: sent.properties && readProperties(sent.properties),
    requirements: readLinks(sent.documentRequirementIds, sent.documentDataKey),
  };
}

export function readNewDocument(sent: NewDocumentSent): NewDocument {
  return {
    ...readDescription(sent),
    fileName: sent.fileName,
    entityId: sent.entityId,
    journeyId: setId(sent.journeyId),
    accessLayers: sent.accessLayers,
    enforcedLayers: sent.policyEnforcedAccessLayers,
    signed: sent.isSignedCopy || sent.comesFromESignatureProvider,
  };
}
