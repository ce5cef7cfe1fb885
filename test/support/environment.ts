// Jest loads each test file's modules anew, but this one only once in each worker. So the validators that one
// file has compiled serve the next.
import { TestEnvironment } from 'jest-environment-node';
import { compileContract } from './compile-contract.ts';

const contracts = new Map<string, ReturnType<typeof compileContract>>();

export function sharedContract(text: string) {
  if (!contracts.has(text)) contracts.set(text, compileContract(JSON.parse(text)));
  return contracts.get(text)!;
}

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.sharedContract = sharedContract;
  }
}
