// Makes a tenant for each request, as `anteroom tenant create` does. It is one warm process, since starting
// that command for every test file would take a third of the suite's time.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { plugIns } from '../../build/services/areas.js';
import { connectDatabase, createTenant } from '../../build/services/installation/index.js';

const db = await connectDatabase(process.env.DATABASE_URL);
const server = createServer((_req, res) => {
  createTenant({ db, plugIns }, `Example Bank ${randomUUID().slice(0, 8)}`).then(
    (access) => res.end(JSON.stringify(access)),
    (error) => res.writeHead(500).end(error.stack),
  );
});
server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`));
process.on('disconnect', () => process.exit());
