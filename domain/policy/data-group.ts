import { limits } from '../limits.ts';
import { Flag, List, Name, Note, Shape, type Static } from '../shapes/schema.ts';
import { Datakey, Field } from './field.ts';

/** The fields of a repeating structure, such as an address. */
export const DataGroup = Shape(
  { name: Name, fields: List(Field, limits.list) },
  {
    description: Note,
    /** The datakey whose value says what type of row this is. */
    primaryField: Datakey,
    /** At most one row. */
    single: Flag,
  },
);
export type DataGroup = Static<typeof DataGroup>;
