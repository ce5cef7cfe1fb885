import { join } from 'node:path';
import { root } from './script.js';

export const HISTORIES = join(root, 'test', 'histories');

/** Seals the confidential payloads of the saved histories. It protects nothing. */
export const TEST_ONLY_KEY = Buffer.from('test-only key of saved histories');
