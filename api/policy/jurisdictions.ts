import { limits } from '../../domain/limits.ts';
import { Id, List, named, setId, Shape, Text, TextOr, type Static } from '../../domain/shapes/schema.ts';
import type { JurisdictionRef } from '../../services/policy/index.ts';

export const JurisdictionsSent = List(
  named('Jurisdiction', TextOr(Shape({}, { jurisdiction: Text(limits.name), versionId: Id }))),
);

export function readJurisdictions(sent: Static<typeof JurisdictionsSent> = []): JurisdictionRef[] {
  return sent.map((each) =>
    typeof each === 'string' ? { jurisdiction: each } : { ...each, versionId: setId(each.versionId) },
  );
}
