import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { usePost, type Read } from '../api/hooks.ts';
import { causeOf, hasStatus, Problem, type Fault } from '../api/problem.ts';
import type { Answer, Input } from '../api/types.ts';
import { useUnsaved } from '../session/unsaved.ts';
import { only, own, sameValue, type Properties, type Property } from './values.ts';

const EVALUATE = '/api/v1/forms/evaluate';
const SAVE_ATTEMPTS = 3;

export type FormSubject = Omit<Input<'post', typeof EVALUATE>['data'], 'properties'>;
export type Layout = Answer<'post', typeof EVALUATE>;

/** Something typed, beside what was saved when the typing began. */
interface Edit {
  value: Property;
  base?: Property;
}
type Edits = Record<string, Edit>;

export interface Form {
  subject: FormSubject;
  layout: Read<Layout>;
  /** The record as it would be saved, with what is being typed. */
  values: Properties;
  isDirty: boolean;
  set: (datakey: string, value: Property) => void;
  discard: (datakey?: string) => void;
  /** What someone else has saved in a field since this person began to change it. */
  clashAt: (datakey: string) => { theirs?: Property } | undefined;
  keepMine: (datakey: string) => void;
  errorAt: (path: string) => string | undefined;
  /**
   * Hands the changes to `send`, with the draft's version of this moment, and forgets them once it succeeds.
   * With `whole`, the mandatory fields that are still empty are then refused.
   */
  save: <R>(
    send: (changes: Properties, version: number | undefined) => Promise<R>,
    options?: { whole?: boolean },
  ) => Promise<R | undefined>;
}

function valuesOf(edits: Edits): Properties {
  return Object.fromEntries(Object.entries(edits).map(([datakey, { value }]) => [datakey, value]));
}

function clashes({ value, base }: Edit, stored: Property | undefined): boolean {
  return !sameValue(base, stored) && !sameValue(value, stored);
}

function refusal(message: string): Problem {
  return new Problem(400, { messages: [{ message }] });
}

/** What may be sent: anything in an open field, and the clearing of a value whose field no longer applies. */
function isEditable({ fields, leftovers }: Layout, typed: Properties): (datakey: string) => boolean {
  const cleared = leftovers.filter(({ datakey }) => sameValue(own(typed, datakey), undefined));
  const open = new Set(
    [...fields, ...cleared].filter(({ isLocked }) => !isLocked).map(({ datakey }) => datakey),
  );
  return (datakey) => open.has(datakey);
}

/**
 * A form that policy lays out again after every change. What is typed is kept in the browser under `name`
 * until it is saved. `initial` is for a record that has no draft for the API to read, such as an association.
 */
export function useForm(name: string, subject: FormSubject, initial: Properties = {}): Form {
  const [edits = {}, setEdits] = useUnsaved<Edits>(`form:${name}`);
  const [refused, setRefused] = useState<Fault[]>([]);
  const [demanding, setDemanding] = useState(false);
  const typed = { ...initial, ...valuesOf(edits) };
  const [settled] = useDebouncedValue(JSON.stringify(typed), 150);
  const layout = usePost(
    EVALUATE,
    { data: { ...subject, properties: JSON.parse(settled) as Properties } },
    { keep: true },
  );
  const { properties = {}, stored = {}, faults = [], missing = [] } = layout.data ?? {};
  const shown = layout.data ? only(typed, isEditable(layout.data, typed)) : typed;

  const keep = (next: Edits): Edits | undefined => (Object.keys(next).length > 0 ? next : undefined);
  const discard = (datakey?: string): void => {
    setEdits(datakey === undefined ? undefined : (now = {}) => keep(only(now, (key) => key !== datakey)));
    setRefused([]);
  };

  const saveOnce: Form['save'] = async (send, { whole } = {}) => {
    const now = await api.post(EVALUATE, { data: { ...subject, properties: typed } });
    const mine = only(edits, isEditable(now, typed));
    if (Object.entries(mine).some(([datakey, edit]) => clashes(edit, own(now.stored, datakey))))
      throw refusal('Someone else has changed a field that you changed too. Choose which value to keep.');
    const incomplete = whole && now.missing.length > 0;
    const unseen = [...now.faults, ...(whole ? now.missing : [])].find(({ code }) => code === 'HIDDEN_FIELD');
    const lacking = refusal(unseen ? causeOf(unseen) : 'Some fields need your attention.');
    setRefused(now.faults);
    // An incomplete draft can be saved, but a new record must be complete.
    const isDraft = now.version !== null;
    if (now.faults.length > 0 || (incomplete && !isDraft)) throw lacking;
    const changes = only(typed, isEditable(now, typed));
    const unchanged = isDraft && Object.keys(changes).length === 0;
    const result = unchanged ? undefined : await send(changes, now.version ?? undefined);
    // Keeps anything that was typed while the save request was running.
    const later = (current: Edits): Edits =>
      Object.fromEntries(
        Object.entries(current)
          .filter(([datakey, { value }]) => !sameValue(value, own(edits, datakey)?.value))
          .map(([datakey, edit]) => [datakey, { ...edit, base: own(changes, datakey) ?? edit.base }]),
      );
    setEdits(isDraft ? (current = {}) => keep(later(current)) : undefined);
    if (incomplete) throw lacking;
    return result;
  };

  return {
    subject,
    layout,
    values: { ...properties, ...shown },
    isDirty: Object.keys(edits).length > 0,
    discard,
    set(datakey, value) {
      setEdits((now = {}) => {
        const { base } = own(now, datakey) ?? { base: own(stored, datakey) };
        return { ...now, [datakey]: { value, base } };
      });
      setRefused((now) => now.filter(({ field }) => field.split('.')[0] !== datakey));
    },
    clashAt(datakey) {
      const [edit, theirs] = [own(edits, datakey), own(stored, datakey)];
      return edit && clashes(edit, theirs) ? { theirs } : undefined;
    },
    keepMine(datakey) {
      const edit = own(edits, datakey);
      if (edit) setEdits({ ...edits, [datakey]: { ...edit, base: own(stored, datakey) } });
    },
    errorAt(path) {
      const fault = [...refused, ...faults, ...(demanding ? missing : [])].find(
        ({ field }) => field === path,
      );
      if (fault?.code !== 'MANDATORY') return fault && causeOf(fault);
      return fault.message.startsWith(`${path}: `) ? 'This is mandatory.' : fault.message;
    },
    async save(send, options) {
      if (options?.whole) setDemanding(true);
      for (let attempt = 1; ; attempt++) {
        try {
          return await saveOnce(send, options);
        } catch (error) {
          if (hasStatus(error, 409) && attempt < SAVE_ATTEMPTS) continue;
          if (error instanceof Problem && error.faults.length > 0) setRefused(error.faults);
          throw error;
        }
      }
    },
  };
}

/** The form of an entity's draft: a client's or a related party's. */
export function useDraftForm(
  subject: { entityId: string; draftId: string } & Pick<
    FormSubject,
    'journeyId' | 'categories' | 'targetEntity'
  >,
): { form: Form; save: (options?: { whole?: boolean }) => Promise<unknown> } {
  const { entityId, draftId, categories, targetEntity } = subject;
  const form = useForm(`${draftId}:${categories?.join() ?? ''}`, { kind: 'entity', ...subject });
  const send = (properties: Properties, version: number | undefined): Promise<unknown> =>
    api.put('/entitydatacommand/api/v2/entity/{entityId}/draft/{draftId}', {
      ...{ entityId, draftId },
      data: { properties, version, category: categories, targetEntity },
    });
  return { form, save: (options) => form.save(send, options) };
}
