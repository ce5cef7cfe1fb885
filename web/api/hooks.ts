import { notifications } from '@mantine/notifications';
import {
  keepPreviousData,
  QueryClient,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { request } from './client.ts';
import { isPresent } from './presence.ts';
import type { Answer, Input, PathOf } from './types.ts';

export const queryClient = new QueryClient({
  // The API client does its own retries.
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

export interface ReadOptions<T> {
  /** Polls at this interval in milliseconds, while the user is active. */
  every?: number | ((data: T | undefined) => number | false);
  /** Shows the last answer while the next loads, as for a search. */
  keep?: boolean;
  /** Reference data, which is asked for again only after some minutes or a command. */
  cached?: boolean;
}

export type Read<T> = UseQueryResult<T>;

function useRead<T>(
  method: 'get' | 'post',
  path: string,
  input: object | null,
  { every = 0, keep, cached }: ReadOptions<T> = {},
): Read<T> {
  return useQuery<T>({
    queryKey: [path, method, input],
    queryFn: () => request(method, path, input ?? {}) as Promise<T>,
    enabled: input !== null,
    staleTime: cached ? 300_000 : 0,
    placeholderData: keep && input !== null ? keepPreviousData : undefined,
    refetchInterval: ({ state }) => isPresent() && (typeof every === 'number' ? every : every(state.data)),
  });
}

/** Sends no request if the input is null. */
export function useGet<P extends PathOf<'get'>>(
  path: P,
  input: Input<'get', P> | null,
  options?: ReadOptions<Answer<'get', P>>,
): Read<Answer<'get', P>> {
  return useRead('get', path, input, options);
}

/** For a query that is sent by POST. */
export function usePost<P extends PathOf<'post'>>(
  path: P,
  input: Input<'post', P> | null,
  options?: ReadOptions<Answer<'post', P>>,
): Read<Answer<'post', P>> {
  return useRead('post', path, input, options);
}

export interface CommandOptions<R> {
  /** The notification to show on success. */
  done?: string;
  /** Runs before the page reads again, so it may leave a page whose record is gone. */
  then?: (result: R) => unknown;
  /** The caller shows the error itself, so no notice does. */
  inline?: boolean;
}

export type Command<A = void, R = unknown> = UseMutationResult<R, Error, A>;

/** A change. It counts as pending until everything on the page has been read again. */
export function useCommand<A = void, R = unknown>(
  run: (argument: A) => Promise<R>,
  { done, then, inline }: CommandOptions<R> = {},
): Command<A, R> {
  return useMutation({
    mutationFn: run,
    async onSuccess(result) {
      if (done) notifications.show({ message: done, color: 'green', autoClose: 2_500 });
      await then?.(result);
    },
    onError({ message }) {
      if (!inline)
        notifications.show({ title: 'That did not work', message, color: 'red', autoClose: 12_000 });
    },
    async onSettled() {
      // Invalidating lets a first read finish, though its answer may be from before the change.
      await queryClient.cancelQueries();
      await queryClient.invalidateQueries();
    },
  });
}
