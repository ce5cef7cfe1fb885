import { Refusal } from '../../../domain/refusal.ts';

/** The data of the refusal that `action` must throw. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof Refusal) return error.data;
    throw error;
  }
  throw new Error('Nothing was refused.');
}

export const messagesOf = (faults) => faults.map(({ message }) => message);
