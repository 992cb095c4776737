// Loaded into every thread of a process. It holds them all to Chromium's limit on WebAssembly memories.
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

const LIMIT = 124;

if (isMainThread) setEnvironmentData('memories', new Int32Array(new SharedArrayBuffer(4)));
const count = getEnvironmentData('memories');
if (isMainThread) process.on('exit', () => console.log(count[0]));

function take() {
  if (Atomics.add(count, 0, 1) >= LIMIT) throw new RangeError('Cannot allocate Wasm memory for new instance');
}

const { Instance, Memory, Module } = WebAssembly;
WebAssembly.Memory = class extends Memory {
  constructor(options) {
    take();
    super(options);
  }
};
WebAssembly.Instance = class extends Instance {
  constructor(module, imports) {
    if (!Module.imports(module).some(({ kind }) => kind === 'memory')) take();
    super(module, imports);
  }
};

os.availableParallelism = () => 64;
syncBuiltinESMExports();
