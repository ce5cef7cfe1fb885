export interface Finding {
  status: 'ok' | 'warning' | 'failure' | 'skipped';
  /** What was found and, unless all is well, what to do. */
  message: string;
}

export const ok = (message: string): Finding => ({ status: 'ok', message });
export const warning = (message: string): Finding => ({ status: 'warning', message });
export const failure = (message: string): Finding => ({ status: 'failure', message });
