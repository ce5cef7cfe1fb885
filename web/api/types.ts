// The console's calls are typed as the client library's are.
export type * from '../../client/operations.ts';

/** The type without nulls, as editors hold it and requests send it. */
export type Plain<T> = T extends readonly (infer Item)[]
  ? Plain<Item>[]
  : T extends object
    ? { [K in keyof T]: Plain<Exclude<T[K], null>> }
    : T;
