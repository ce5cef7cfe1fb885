export { batchReads as together } from './batch-reads.ts';
