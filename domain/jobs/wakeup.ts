export interface WorkflowStart {
  type: string;
  input: unknown;
  summary: string;
  searchAttributes: Record<string, string>;
}

/** A workflow has something to do, and may not have heard. */
export interface Wakeup {
  workflowId: string;
  revision: number;
  start: WorkflowStart | null;
}

/** With no revision of its own, it gets one that is later than all before. */
export type NewWakeup = Omit<Wakeup, 'revision'> & {
  revision?: number;
  /** It is left to the relay, so the wake-ups of the next few seconds become one. */
  byRelay?: boolean;
};
