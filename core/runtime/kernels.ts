import { readFileSync } from 'node:fs';
import { packageFile } from './locations.ts';

/** A new instance, with its own memory, of the WebAssembly kernel that belongs to an engine folder. */
export function loadKernel<Exports>(folder: string): Exports & { memory: WebAssembly.Memory } {
  const module = new WebAssembly.Module(readFileSync(packageFile('out', 'kernels', `${folder}.wasm`)));
  return new WebAssembly.Instance(module).exports as Exports & { memory: WebAssembly.Memory };
}
