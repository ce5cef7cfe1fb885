import type { TObject, TProperties } from '@sinclair/typebox';
import type { Dialect } from '../../domain/access/client.ts';
import type { Contents, Kind } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { Id, named, Shape, type Static, type TSchema } from '../../domain/shapes/schema.ts';
import type { Presentable } from '../http/present.ts';
import { presentHead, versionMembers } from './version.ts';

interface Spelling<K extends Kind, Sent, Shown> {
  kind: K;
  /** The name of its version's schema in the OpenAPI document. */
  title: string;
  commandPath: string;
  queryPath: string;
  /** What the wire calls the id of the configuration, such as `lookupId`. */
  idName: string;
  submitPath?: string;
  /** A member in which the others may be sent, as in `{riskModelVersion: {name}}`. */
  wrapper?: string;
  /** The parameters that Fen-X gives its list. */
  listOptions?: ('onlyPublishedAndArchived' | 'includeRequirements')[];
  /** The content of which nothing has been sent. */
  blank: Contents[K];
  /** A member that is absent stays as it was. */
  read: (sent: Sent) => Partial<Contents[K]>;
  /** The content without what the request removes, for members that have no empty value. */
  clear?: (content: Contents[K], sent: Sent) => Contents[K];
  present: (version: Version<Contents[K]>) => Shown;
  /** The members that the `fenx` dialect shows in another way. */
  inFenx?: (content: Contents[K]) => Partial<Shown>;
}

/** How one kind of configuration is spelt on the wire. Its routes follow from this. */
export interface Wire<K extends Kind> extends Spelling<K, object, object> {
  required: TProperties;
  optional: TProperties;
  Shown: TSchema;
  /** Without the members that can be large. */
  Lite: TSchema;
}

type Members<P extends TProperties> = Partial<Static<TObject<P>>>;

export function wire<
  K extends Kind,
  R extends TProperties,
  O extends TProperties,
  L extends TProperties,
  B extends TProperties,
>(
  members: { required: R; optional: O; lite: L; bulk: B },
  spelling: Spelling<K, Members<R> & Members<O>, Presentable<Members<L> & Members<B>>>,
): Wire<K> {
  const { title, idName } = spelling;
  const lite = { ...versionMembers, [idName]: Id, ...members.lite };
  return {
    ...spelling,
    ...members,
    Shown: named(`${title}Version`, Shape({}, { ...lite, ...members.bulk })),
    Lite: named(`${title}VersionLite`, Shape({}, lite)),
    read: spelling.read,
    clear: spelling.clear,
    present: (version) => ({
      ...(spelling.present(version) as object),
      ...presentHead(version),
      [idName]: version.configurationId,
    }),
  };
}

export function presentIn<K extends Kind>(
  dialect: Dialect,
  { present, inFenx }: Wire<K>,
  version: Version<Contents[K]>,
): object {
  return dialect === 'fenx' && inFenx
    ? { ...present(version), ...inFenx(version.content) }
    : present(version);
}

export function withArticle(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}
