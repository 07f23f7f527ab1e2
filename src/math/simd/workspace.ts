import { fromBase64 } from '../../common/base64'
import { BINARY } from './binary'

type Kernel =
  | 'addGramInDoubles'
  | 'addMultiple'
  | 'addProduct'
  | 'addRowProducts'
  | 'addWeightedRows'
  | 'fewGains'
  | 'logisticSums'
  | 'mixRows'
  | 'multiplySparse'
  | 'rowDots'
  | 'sigmoids'
  | 'solveCholesky'
  | 'solveRidge'

/** The files of `assembly/` say what each kernel takes. */
type Exports = Record<Kernel, (...numbers: number[]) => void> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): void }
  firstFreeAddress(): number
  listResiduals(...numbers: number[]): number
}

/** TypeScript declares this only along with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object) => { exports: Exports }
}

const PAGE = 2 ** 16
/** A cache line. At least one lies after each array, for kernels that run past the end. */
const ALIGNMENT = 64

let compiled: object | undefined
/** WebAssembly's memory never shrinks. Held weakly, it lasts through one run of work and can then be collected. */
let latest: WeakRef<Workspace> | undefined

/** The kernels, and their memory as a stack of arrays of four-byte numbers, known by their addresses. */
export class Workspace {
  readonly kernels: Exports
  private buffer: ArrayBuffer
  private top: number

  /** `within` the one that is shared. */
  static use<Result>(work: (space: Workspace) => Result): Result {
    let space = latest?.deref()
    if (!space) latest = new WeakRef((space = new Workspace()))
    return space.within(work)
  }

  constructor() {
    compiled ??= new WebAssembly.Module(fromBase64(BINARY))
    this.kernels = new WebAssembly.Instance(compiled).exports
    this.buffer = this.kernels.memory.buffer
    this.top = this.kernels.firstFreeAddress()
  }

  /** What `work` reserves is freed when it ends. Calls may nest. */
  within<Result>(work: (space: Workspace) => Result): Result {
    const { top } = this
    try {
      return work(this)
    } finally {
      this.top = top
    }
  }

  /** Room that holds whatever was there before. */
  reserve(length: number): number {
    const address = padded(this.top, ALIGNMENT)
    this.top = address + 4 * length + ALIGNMENT
    if (this.top > this.buffer.byteLength) {
      this.kernels.memory.grow(Math.ceil((this.top - this.buffer.byteLength) / PAGE))
      this.buffer = this.kernels.memory.buffer
    }
    return address
  }

  zeros(length: number): number {
    const address = this.reserve(length)
    this.floats(address, length).fill(0)
    return address
  }

  copy(array: Float32Array | Uint32Array): number {
    const address = this.reserve(array.length)
    if (array instanceof Float32Array) this.floats(address, array.length).set(array)
    else this.integers(address, array.length).set(array)
    return address
  }

  /** A view that holds until more is reserved. */
  floats(address: number, length: number): Float32Array {
    return new Float32Array(this.buffer, address, length)
  }

  integers(address: number, length: number): Uint32Array {
    return new Uint32Array(this.buffer, address, length)
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.buffer, address, length)
  }
}

export function padded(length: number, multiple: number): number {
  return Math.ceil(length / multiple) * multiple
}
