import type { TObject } from '@sinclair/typebox';
import { invalid } from '../../domain/refusal.ts';
import { described, Flag, Id, List, NIL_GUID, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import { createDocument, showDocument } from '../../services/documents/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { newDocumentIdentity, newDocumentMembers, readNewDocument } from './requests.ts';
import { COMMANDS, DocumentStatus, presentDocument, Short } from './shapes.ts';
import { uploadLink } from './transfer.ts';

// Fen-X has published this route's members both with and without capitals, so both are read and written.
const plain = {
  id: Short,
  documentDataKey: Short,
  name: Short,
  isMandatory: Flag,
  documentAccessLayers: AccessLayers,
};
const capital = {
  Id: Short,
  DocumentDataKey: Short,
  Name: Short,
  IsMandatory: Flag,
  DocumentAccessLayers: AccessLayers,
};

const RequirementSent = Shape(
  {},
  { ...plain, ...capital, RequirementId: Short, DataKey: Short, requirementModelId: Short },
);

const isSet = (name: string | undefined): name is string => Boolean(name) && name !== NIL_GUID;

interface Named {
  requirement: string;
  layers: Static<typeof AccessLayers> | undefined;
  plain: Partial<Static<TObject<typeof plain>>>;
  capital: Partial<Static<TObject<typeof capital>>>;
}

function readRequirement(sent: Static<typeof RequirementSent>, index: number): Named {
  const id = [sent.id, sent.Id, sent.RequirementId].find(isSet);
  const documentDataKey = [sent.documentDataKey, sent.DocumentDataKey, sent.DataKey].find(isSet);
  const requirement = [id, documentDataKey, sent.requirementModelId].find(isSet);
  if (!requirement)
    throw invalid(`documentRequirements[${index}]`, 'REQUIRED', 'needs an id or a documentDataKey.');
  const layers = sent.documentAccessLayers ?? sent.DocumentAccessLayers;
  const [name, isMandatory] = [sent.name ?? sent.Name, sent.isMandatory ?? sent.IsMandatory];
  return {
    requirement,
    layers,
    plain: { id, documentDataKey, name, isMandatory, documentAccessLayers: layers },
    capital: {
      Id: id,
      DocumentDataKey: documentDataKey,
      Name: name,
      IsMandatory: isMandatory,
      DocumentAccessLayers: layers,
    },
  };
}

export const severalRequirementsRoute = route({
  method: 'post',
  path: `${COMMANDS}/documentmanagement/CreateDocumentModelMultipleRequirements`,
  summary: 'Create a document for several requirements',
  permission: 'DocumentEdit',
  body: Shape(newDocumentIdentity, { ...newDocumentMembers, documentRequirements: List(RequirementSent) }),
  status: 202,
  response: Shape(
    {
      id: described(Id, 'One document is linked to all of the requirements.'),
      documentRequirements: List(Shape({ documentId: Id }, plain)),
      DocumentRequirements: List(Shape({ DocumentId: Id }, capital)),
      status: DocumentStatus,
      signedUrlToUpload: Text(),
    },
    { documentType: Short },
  ),
  async handle(ctx, { body, baseUrl, dialect }) {
    const sent = (body.documentRequirements ?? []).map(readRequirement);
    const document = await createDocument(ctx, {
      ...readNewDocument(body),
      requirements: sent.map(({ requirement }) => requirement),
      expectedLayers: sent,
    });
    return {
      ...presentDocument(await showDocument(ctx, document), dialect),
      documentRequirements: sent.map((each) => ({ ...each.plain, documentId: document.id })),
      DocumentRequirements: sent.map((each) => ({ ...each.capital, DocumentId: document.id })),
      signedUrlToUpload: uploadLink(ctx, baseUrl, document.id),
    };
  },
});
