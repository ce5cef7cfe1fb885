import type { Contents, Submission } from '../../domain/applications/application.ts';
import { limits } from '../../domain/limits.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { readBase64 } from '../../domain/shapes/base64.ts';
import {
  described,
  Flag,
  Instant,
  List,
  Name,
  named,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { AccessLayers, EntityType } from '../entities/shapes.ts';
import { readTie, tieMembers } from '../ownership/shapes.ts';
import { PlainProperties, readPlainProperties } from './plain-values.ts';

const RefSent = described(Name, `A party's ref, or "client".`);

const Party = Shape(
  { ref: described(Name, 'Your label for the party within this application. Put no personal data in it.') },
  { type: described(EntityType, 'Required for a new party.'), properties: PlainProperties },
);

const Content = described(
  Text(limits.configurationBodyBytes),
  `The file in Base64, up to ${limits.inlineFileBytes} bytes. Leave it out to get an upload link.`,
);

const parts = {
  parties: List(Party, limits.applicationParties),
  associations: List(Shape({ source: RefSent, target: RefSent, type: Name }, tieMembers), limits.list),
  documents: List(
    Shape(
      { owner: RefSent, documentType: Name, fileName: Name },
      { content: Content, isSignedCopy: Flag, expirationDate: Instant },
    ),
    limits.applicationDocuments,
  ),
};

const Applicant = Shape(
  { type: EntityType },
  {
    alternateId: described(Name, 'Your own id for the client. A repeat is known by it.'),
    properties: PlainProperties,
    accessLayers: AccessLayers,
  },
);

export const ApplicationSent = named(
  'ApplicationSent',
  Shape({ journeyType: Name, client: Applicant }, parts),
);

export const AmendmentSent = named(
  'ApplicationAmendment',
  Shape({}, { client: Shape({}, { properties: PlainProperties }), ...parts }),
);

function readContent(content: string, path: string, faults: Fault[]): Buffer {
  const bytes = readBase64(content, path, faults);
  if (bytes.length > limits.inlineFileBytes) {
    const cause = `is larger than the limit of ${limits.inlineFileBytes} bytes. Leave it out, and use the upload link in the answer.`;
    faults.push(fault(path, 'TOO_LARGE', cause));
  }
  return bytes;
}

export function readContents(sent: Static<typeof AmendmentSent>): Contents<Uint8Array> {
  const { client, parties = [], associations = [], documents = [] } = sent;
  const faults: Fault[] = [];
  const contents = {
    client: { properties: readPlainProperties(client?.properties, 'client', faults) },
    parties: parties.map((party, index) => ({
      ...party,
      properties: readPlainProperties(party.properties, `parties[${index}]`, faults),
    })),
    associations: associations.map(({ source, target, type, ...tie }) => ({
      ...readTie(tie),
      source,
      target,
      type,
    })),
    documents: documents.map(({ content, isSignedCopy, expirationDate, ...document }, index) => ({
      ...document,
      signed: isSignedCopy,
      expiresAt: expirationDate,
      file: content === undefined ? undefined : readContent(content, `documents[${index}].content`, faults),
    })),
  };
  refuseFaults(faults);
  return contents;
}

export function readSubmission(sent: Static<typeof ApplicationSent>): Submission<Uint8Array> {
  const contents = readContents(sent);
  return { ...contents, journeyType: sent.journeyType, client: { ...sent.client, ...contents.client } };
}
