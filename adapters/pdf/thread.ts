// The program of a worker thread: it is given one document, and posts back its PDF.
import { parentPort, workerData } from 'node:worker_threads';
import pdfmake from 'pdfmake';
import type { Printable } from '../../domain/printable.ts';
import { faces } from './font.ts';
import { layOut } from './layout.ts';

pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => Object.values(faces).includes(path));
pdfmake.setFonts({ Roboto: faces });

parentPort?.postMessage(await pdfmake.createPdf(layOut(workerData as Printable)).getBuffer());
