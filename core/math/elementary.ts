// JavaScript leaves the last bit of Math.log, Math.exp and ** to the runtime, and Node and Electron differ in it.
// These give the same bits everywhere, so that a scenario saved on one machine verifies on another.
import { loadKernel } from '../runtime/kernels.ts';

type Elementary = Pick<Math, 'log' | 'log1p' | 'log10' | 'exp' | 'expm1' | 'pow'>;

export const { log, log1p, log10, exp, expm1, pow } = loadKernel<Elementary>('math');
