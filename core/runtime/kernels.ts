import { readFileSync } from 'node:fs';
import { packageFile } from './locations.ts';

const PAGE_BYTES = 65_536;

/** A new instance, with its own memory, of the WebAssembly kernel that belongs to an engine folder. */
export function loadKernel<Exports>(folder: string): Exports & { memory: WebAssembly.Memory } {
  const module = new WebAssembly.Module(readFileSync(packageFile('out', 'kernels', `${folder}.wasm`)));
  return new WebAssembly.Instance(module).exports as Exports & { memory: WebAssembly.Memory };
}

/** Grows a kernel's memory to at least `bytes`. Earlier views of it are then unusable. */
export function makeRoom(memory: WebAssembly.Memory, bytes: number): void {
  const lacking = bytes - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
}
