import { runModel } from '../support/screening-model/run.ts';

const { MODEL_SEED = 1, MODEL_RUNS = 2, MODEL_STEPS = 60 } = process.env;
const seeds = Array.from({ length: Number(MODEL_RUNS) }, (_, at) => Number(MODEL_SEED) + at);

test.concurrent.each(seeds)(
  'alerts, findings and coverage equal the oracle after every step of seed %d',
  (seed) => runModel(seed, Number(MODEL_STEPS)),
);
