/** One block of memory for all the vectors of a solver, with the kernels that work on it. */
import { RelsError } from '../../error.ts';
import { type Kernels, PADDING } from './kernels.ts';
import { type Memory, plainKernels } from './plain.ts';
import { SIMD_MODULE } from './simd.generated.ts';

export type KernelKind = 'webassembly' | 'plain';

interface LinearMemory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** WebAssembly takes only numbers, so the fields of a level go in one by one. */
type Exports = Omit<Kernels, 'solveLevel'> & { solveLevel(...fields: number[]): void; memory: LinearMemory };

/** As much as is used here: the mathematics compiles without the types of any host. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const DOUBLES_IN_PAGE = 8192;

/** WebAssembly memory never shrinks, so an arena that has outgrown this (16 MB) is not used again. */
const MAX_RECYCLED = 2 ** 21;

let compiled: object | undefined;
let spare: Arena | undefined;
let outgrown = false;

/** Undefined where WebAssembly or its vector instructions are switched off, or no address space is left. */
function instantiate(): Exports | undefined {
  try {
    compiled ??= new WebAssembly.Module(SIMD_MODULE);
    return new WebAssembly.Instance(compiled).exports;
  } catch {
    return undefined;
  }
}

/** A plain copy, as the engine optimises calls through it better than through the frozen exports. */
function simdKernels(simd: Exports): Kernels {
  const { solveLevel } = simd;
  return {
    ...simd,
    // prettier-ignore
    solveLevel: ({ x, length, count, low, rows, stride, rates, services, departureScale, arrivalScale, signalScale, sums }) =>
      solveLevel(x, length, count, low, rows, stride, rates, services, departureScale, arrivalScale, signalScale, sums),
  };
}

/** Whether this thread has ever needed much memory. Only ending it is sure to give that back. */
export function hasUsedMuchMemory(): boolean {
  return outgrown;
}

export class Arena implements Memory {
  /** These views are replaced when the arena grows, so none may be kept across an `allocate`. */
  f64: Float64Array = new Float64Array(0);
  f32: Float32Array = new Float32Array(0);
  i32: Int32Array = new Int32Array(0);
  readonly kernels: Kernels;
  readonly kind: KernelKind;
  /** Where the free part starts. Lowering it frees all that was allocated since it had that value. */
  top = 0;
  private readonly memory: LinearMemory | undefined;

  constructor(kind: KernelKind = 'webassembly') {
    const simd = kind === 'webassembly' ? instantiate() : undefined;
    this.memory = simd?.memory;
    this.kernels = simd ? simdKernels(simd) : plainKernels(this);
    this.kind = simd ? 'webassembly' : 'plain';
  }

  /** An empty arena: the one last recycled if there is one, since a new one costs more than a small solve. */
  static take(): Arena {
    const arena = spare ?? new Arena();
    spare = undefined;
    return arena;
  }

  recycle(): void {
    this.top = 0;
    if (this.f64.length <= MAX_RECYCLED) spare = this as Arena;
  }

  /** A vector of zeros, with PADDING more on either side. */
  allocate(length: number): number {
    const { top } = this;
    // What growing adds is zero already, and costs nothing until it is touched.
    const used = this.f64.length;
    const start = this.reserve(length);
    this.f64.fill(0, top, Math.min(used, this.top));
    return start;
  }

  /** The same room, holding whatever was there. */
  reserve(length: number): number {
    const start = this.top + PADDING;
    const top = start + PADDING * Math.ceil(length / PADDING) + PADDING;
    if (top > this.f64.length) this.grow(top);
    this.top = top;
    return start;
  }

  /** A copy of the values in the arena. */
  store(values: ArrayLike<number>): number {
    const start = this.allocate(values.length);
    this.f64.set(values, start);
    return start;
  }

  private grow(needed: number): void {
    const pages = Math.ceil((1.25 * needed) / DOUBLES_IN_PAGE) + 16;
    const old = this.f64;
    let buffer: ArrayBuffer;
    try {
      this.memory?.grow(pages - old.length / DOUBLES_IN_PAGE);
      buffer = this.memory?.buffer ?? new ArrayBuffer(8 * pages * DOUBLES_IN_PAGE);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const megabytes = Math.ceil((8 * pages * DOUBLES_IN_PAGE) / 1e6);
      const message = `The solver needs at least ${megabytes} MB of memory, which it cannot get here. Lower the capacity or the load.`;
      throw new RelsError('capacity', message, 'too-large');
    }
    this.f64 = new Float64Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.i32 = new Int32Array(buffer);
    if (!this.memory) this.f64.set(old);
    outgrown ||= this.f64.length > MAX_RECYCLED;
  }
}
