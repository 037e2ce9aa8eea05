import { noEngine } from '../errors.js';
import { loadModule } from './wasm/binary.js';
import * as layout from './wasm/layout.js';

// Neither the language's nor Node's type library declares WebAssembly, and the DOM's would declare too much.
interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}
declare const WebAssembly: {
  Instance: new (module: object, imports: object) => { exports: Exports };
  Memory: new (limits: { initial: number; maximum: number }) => Memory;
  Table: new (limits: { initial: number; maximum: number; element: string }) => object;
};

interface Exports {
  _pcre2_compile_16(pattern: number, length: number, options: number): number;
  _pcre2_match_16(code: number, subject: number, length: number, from: number, options: number, data: number): number;
  _lastErrorMessage(buffer: number, capacity: number): number;
  _lastErrorOffset(): number;
  _createMatchData(code: number): number;
  _getOvectorPointer(data: number): number;
  _getCaptureCount(code: number): number;
  _getMatchNameCount(code: number): number;
  _getMatchNameTable(code: number): number;
  _getMatchNameTableEntrySize(code: number): number;
  _destroyMatchData(data: number): void;
  _destroyCode(code: number): void;
  _malloc(bytes: number): number;
  _free(address: number): void;
  establishStackSpace(start: number, end: number): void;
}

/** What one match may hold in places to backtrack to. */
const HEAP_LIMIT_KIB = 163_840;
const NO_LIMIT = -1;
const MIN_BUFFER_UNITS = 4096;

let compiled: object | undefined;

/** One running copy of PCRE2, with its memory. */
export class Instance {
  readonly exports: Exports;
  /** Called when the fuel is gone, with the matcher's current frame or 0. It adds more fuel, or throws. */
  onEmpty: ((frame: number) => void) | undefined;
  /** Called with the address just after the first character of a `\X`. */
  onCluster: ((position: number) => void) | undefined;
  /** Views of the memory, replaced whenever it grows. */
  words!: Int32Array;
  units!: Uint16Array;
  bytes!: Uint8Array;
  private readonly memory: Memory;
  private buffer = 0;
  private bufferUnits = 0;

  constructor() {
    try {
      compiled ??= loadModule();
      this.memory = new WebAssembly.Memory({ initial: layout.INITIAL_PAGES, maximum: layout.MAX_PAGES });
      this.exports = new WebAssembly.Instance(compiled, { env: this.imports() }).exports;
    } catch (cause) {
      throw noEngine(cause);
    }
    this.renewViews();
    this.exports.establishStackSpace(layout.STACK_START, layout.HEAP_START);
    this.write(layout.HEAP_END_ADDRESS, layout.HEAP_START);
    this.write(layout.HEAP_LIMIT_ADDRESS, HEAP_LIMIT_KIB);
    this.write(layout.MATCH_LIMIT_ADDRESS, NO_LIMIT);
    this.write(layout.DEPTH_LIMIT_ADDRESS, NO_LIMIT);
  }

  get byteLength(): number {
    return this.words.byteLength;
  }

  read(address: number): number {
    return this.words[address >> 2];
  }

  write(address: number, value: number): void {
    this.words[address >> 2] = value;
  }

  /** The address of the one buffer for text, made large enough; 0 if memory is out. Its contents are lost. */
  reserve(units: number): number {
    if (units >= this.bufferUnits) {
      this.exports._free(this.buffer);
      this.bufferUnits = units + MIN_BUFFER_UNITS;
      this.buffer = this.exports._malloc(2 * this.bufferUnits);
      if (this.buffer === 0) this.bufferUnits = 0;
    }
    return this.buffer;
  }

  /** Copies text to `address`, and gives all its units or-ed together. */
  store(address: number, text: string): number {
    const { units } = this;
    const start = address >> 1;
    let seen = 0;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      units[start + index] = unit;
      seen |= unit;
    }
    return seen;
  }

  /** The text of `length` units at `address`. */
  load(address: number, length: number): string {
    return String.fromCharCode(...this.units.subarray(address >> 1, (address >> 1) + length));
  }

  private imports(): object {
    const abort = () => {
      throw new RangeError('PCRE2 ran out of stack');
    };
    return {
      memory: this.memory,
      table: new WebAssembly.Table({ initial: layout.TABLE_SIZE, maximum: layout.TABLE_SIZE, element: 'anyfunc' }),
      __table_base: 0,
      abortStackOverflow: abort,
      cluster: (position: number) => this.onCluster?.(position),
      refuel: (frame: number) => this.onEmpty?.(frame),
      _emscripten_get_heap_size: () => this.byteLength,
      _emscripten_resize_heap: (bytes: number) => this.grow(bytes),
      _emscripten_memcpy_big: (to: number, from: number, bytes: number) => this.copy(to, from, bytes),
    };
  }

  private grow(bytes: number): boolean {
    try {
      this.memory.grow(Math.ceil((bytes - this.byteLength) / layout.PAGE_BYTES));
    } catch {
      return false;
    }
    this.renewViews();
    return true;
  }

  /** Burns fuel as the module's own copying loop would. */
  private copy(to: number, from: number, bytes: number): number {
    this.bytes.copyWithin(to, from, from + bytes);
    this.write(layout.FUEL_ADDRESS, this.read(layout.FUEL_ADDRESS) - (bytes >> 6));
    return to;
  }

  private renewViews(): void {
    this.words = new Int32Array(this.memory.buffer);
    this.bytes = new Uint8Array(this.memory.buffer);
    this.units = new Uint16Array(this.memory.buffer);
  }
}
