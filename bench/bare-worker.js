import { fileURLToPath } from 'node:url';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';

Runtime.install({ logger: new DefaultLogger('ERROR') });
const worker = await Worker.create({
  connection: await NativeConnection.connect({ address: process.argv[2] }),
  taskQueue: 'bare',
  workflowsPath: fileURLToPath(new URL('bare-workflow.js', import.meta.url)),
  activities: { nothing: async () => {} },
});
process.send('ready');
await worker.run();
process.exit();
