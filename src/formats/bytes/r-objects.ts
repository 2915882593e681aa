/** R's serialisation format, versions 2 and 3, as "R Internals" describes it. */
import { type Job, fault, inPieces } from "../job";
import { checkLimit } from "../limits";
import type { ByteStream } from "./byte-stream";
import { decodeText } from "./encoding";

/** Any R value. A symbol is a vector of one string, and a pairlist is a list with names. */
export interface RObject {
  readonly type: "logical" | "number" | "string" | "list" | "other";
  /** NA is NaN among numbers and logicals, and null among strings. */
  readonly items: Float64Array | Int32Array | readonly (string | null)[] | readonly RObject[];
  /** An S4 object's slots are its attributes. */
  readonly attributes: Map<string, RObject>;
}

const TYPE = {
  symbol: 1,
  pairlist: 2,
  environment: 4,
  call: 6,
  logical: 10,
  integer: 13,
  double: 14,
  complex: 15,
  strings: 16,
  list: 19,
  expression: 20,
  pointer: 22,
  raw: 24,
  s4: 25,
  alternative: 238,
  nil: 254,
  reference: 255,
} as const;
/** The base, empty and global environments, and the marks for no value. Nothing follows them. */
const CONSTANTS = [241, 242, 250, 251, 252, 253, TYPE.nil];
/** Functions, promises, compiled code, packages and namespaces. */
const CODE = [3, 5, 7, 8, 21, 248, 249];
const FLAG = { object: 2 ** 8, attributes: 2 ** 9, tag: 2 ** 10, latin1: 2 ** 14 };
const INTEGER_NA = -(2 ** 31);
const LONG_LENGTH = -1;

export async function readRObject(stream: ByteStream, job: Job): Promise<RObject> {
  const reader = new RReader(stream, job);
  await reader.header();
  const object = await reader.object(0);
  // A packed file's checksum comes at its end.
  await stream.peek(2 ** 22);
  return object;
}

export function stringsOf(object: RObject | undefined): readonly (string | null)[] {
  return object?.type === "string" ? (object.items as (string | null)[]) : [];
}

export function membersOf(object: RObject | undefined): readonly RObject[] {
  return object?.type === "list" ? (object.items as RObject[]) : [];
}

export function numbersOf(object: RObject | undefined): Float64Array | Int32Array {
  return object && ArrayBuffer.isView(object.items) ? object.items : new Int32Array();
}

/** A list's members by name. One with no name goes by its position. */
export function namedMembers(list: RObject): [string, RObject][] {
  const names = stringsOf(list.attributes.get("names"));
  return membersOf(list).map((member, at) => [names[at] || String(at + 1), member]);
}

function made(type: RObject["type"], items: RObject["items"] = []): RObject {
  return { type, items, attributes: new Map() };
}

class RReader {
  private bytes: Uint8Array = new Uint8Array(0);
  private view: DataView = new DataView(this.bytes.buffer);
  private at = 0;
  /** Symbols, environments and pointers, which are written once and then named by number. */
  private readonly references: RObject[] = [];

  constructor(
    private readonly stream: ByteStream,
    private readonly job: Job,
  ) {}

  /** "X\n", then the versions of the format, of its writer and of the R that it needs. */
  async header(): Promise<void> {
    const version = new DataView((await this.take(14)).buffer).getInt32(2);
    // Version 3 names the writer's encoding, which the strings themselves give away.
    if (version === 3) await this.take(this.checked(await this.integer(), 256));
  }

  async object(depth: number): Promise<RObject> {
    checkLimit("nesting", depth, this.job.name);
    const flags = await this.integer();
    const type = flags & 255;
    const inner = (): Promise<RObject> => this.object(depth + 1);
    if (CONSTANTS.includes(type)) return made("other");
    switch (type) {
      case TYPE.reference: {
        const known = this.references[(flags >>> 8 || (await this.integer())) - 1];
        if (!known) throw this.damaged();
        return known;
      }
      case TYPE.symbol:
        return this.remembered(made("string", await this.strings(1)));
      case TYPE.pairlist:
      case TYPE.call:
        return this.pairlist(flags, inner);
      case TYPE.environment: {
        const environment = this.remembered(made("other"));
        // Whether it is locked, then its parent, variables, hash table and attributes.
        await this.integer();
        for (let part = 0; part < 4; part++) await inner();
        return environment;
      }
      case TYPE.alternative: {
        const [about, state, attributes] = [await inner(), await inner(), await inner()];
        return { ...this.expanded(about, state), attributes: new Map(namedMembers(attributes)) };
      }
    }
    const body = await this.body(flags, inner);
    if (!(flags & FLAG.attributes)) return body;
    return { ...body, attributes: new Map(namedMembers(await inner())) };
  }

  /** The types whose attributes come after them. */
  private async body(flags: number, inner: () => Promise<RObject>): Promise<RObject> {
    const type = flags & 255;
    switch (type) {
      case TYPE.logical:
        return made("logical", await this.integers(await this.length()));
      case TYPE.integer:
        return made("number", await this.integers(await this.length()));
      case TYPE.double:
        return made("number", await this.doubles(await this.length()));
      case TYPE.strings:
        return made("string", await this.strings(await this.length()));
      case TYPE.list:
      case TYPE.expression: {
        const length = await this.length();
        const members: RObject[] = [];
        while (members.length < length) {
          members.push(await inner());
          // A data frame is known for one only at its end, but its first column tells its size.
          if (members.length === 1 && flags & FLAG.object)
            checkLimit("cellsAtOnce", length * members[0].items.length, this.job.name);
        }
        return made("list", members);
      }
      case TYPE.complex:
      case TYPE.raw:
        await this.take((type === TYPE.raw ? 1 : 16) * (await this.length()));
        return made("other");
      case TYPE.pointer: {
        const pointer = this.remembered(made("other"));
        await inner();
        await inner();
        return pointer;
      }
      case TYPE.s4:
        return made("other");
    }
    if (!CODE.includes(type)) throw this.damaged();
    throw fault(
      this.job,
      'this holds R code, as models and Seurat objects do. In R, save the matrix alone: saveRDS(x, "matrix.rds").',
    );
  }

  private async pairlist(first: number, inner: () => Promise<RObject>): Promise<RObject> {
    const names: (string | null)[] = [];
    const members: RObject[] = [];
    for (let flags = first; ; flags = await this.integer()) {
      if (flags & FLAG.attributes) await inner();
      names.push(flags & FLAG.tag ? stringsOf(await inner())[0] : null);
      members.push(await inner());
      await this.need(4);
      const next = this.view.getInt32(this.at) & 255;
      if (next !== TYPE.pairlist && next !== TYPE.call) break;
    }
    // The last cell's tail is NULL, but in a dotted pair.
    members.push(await inner());
    if (members.at(-1)?.type === "other") members.pop();
    return { ...made("list", members), attributes: new Map([["names", made("string", names)]]) };
  }

  /** ALTREP: a sequence kept as its length, start and step, a wrapped vector, or numbers as strings. */
  private expanded(about: RObject, state: RObject): RObject {
    const name = stringsOf(membersOf(about)[0])[0] ?? "";
    const [wrapped] = membersOf(state);
    if (/^compact_(int|real)seq$/.test(name)) {
      const [length, start, step] = numbersOf(state);
      const sequence = new Float64Array(this.checkedLength(length));
      for (let at = 0; at < sequence.length; at++) sequence[at] = start + at * step;
      return made("number", sequence);
    }
    if (wrapped && name.startsWith("wrap_")) return wrapped;
    if (wrapped && name === "deferred_string") {
      const text = (number: number): string | null =>
        Number.isNaN(number) ? null : String(Number(number.toPrecision(15)));
      return made("string", Array.from(numbersOf(wrapped), text));
    }
    throw fault(
      this.job,
      'a vector in it needs an R package to be read. In R, run write.csv(readRDS(FILE), "matrix.csv").',
    );
  }

  private async length(): Promise<number> {
    const length = await this.integer();
    if (length !== LONG_LENGTH) return this.checkedLength(length);
    return this.checkedLength((await this.integer()) * 2 ** 32 + ((await this.integer()) >>> 0));
  }

  private checkedLength(length: number): number {
    checkLimit("cellsAtOnce", this.checked(length, Infinity), this.job.name);
    return length;
  }

  private checked(length: number, most: number): number {
    if (!Number.isInteger(length) || length < 0 || length > most) throw this.damaged();
    return length;
  }

  private async integers(length: number): Promise<Int32Array | Float64Array> {
    const { buffer } = await this.take(4 * length);
    const [view, numbers] = [new DataView(buffer), new Int32Array(buffer)];
    inPieces(this.job, "Reading numbers", length, (from, to) => {
      for (let at = from; at < to; at++) numbers[at] = view.getInt32(4 * at);
    });
    if (!numbers.includes(INTEGER_NA)) return numbers;
    return new Float64Array(numbers).map((number) => (number === INTEGER_NA ? NaN : number));
  }

  private async doubles(length: number): Promise<Float64Array> {
    const { buffer } = await this.take(8 * length);
    const [view, numbers] = [new DataView(buffer), new Float64Array(buffer)];
    inPieces(this.job, "Reading numbers", length, (from, to) => {
      for (let at = from; at < to; at++) numbers[at] = view.getFloat64(8 * at);
    });
    return numbers;
  }

  /** There may be millions, so this waits only when the bytes at hand run out. */
  private async strings(count: number): Promise<(string | null)[]> {
    const strings: (string | null)[] = [];
    while (strings.length < count) {
      if (this.at + 8 > this.bytes.length) await this.need(8);
      const isLatin1 = this.view.getInt32(this.at) & FLAG.latin1;
      const length = this.view.getInt32(this.at + 4);
      this.at += 8;
      if (length === -1) {
        strings.push(null);
        continue;
      }
      if (this.at + this.checked(length, 2 ** 26) > this.bytes.length) await this.need(length);
      // A string that is marked as Latin-1 needs no notice of being read as that.
      const notices = isLatin1 ? [] : this.job.notices;
      strings.push(decodeText(this.bytes.subarray(this.at, (this.at += length)), notices));
    }
    return strings;
  }

  private remembered(object: RObject): RObject {
    this.references.push(object);
    return object;
  }

  private async integer(): Promise<number> {
    await this.need(4);
    this.at += 4;
    return this.view.getInt32(this.at - 4);
  }

  private async take(length: number): Promise<Uint8Array<ArrayBuffer>> {
    checkLimit("binary", length, this.job.name);
    const taken = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      await this.need(1);
      const piece = this.bytes.subarray(this.at, this.at + length - filled);
      taken.set(piece, filled);
      filled += piece.length;
      this.at += piece.length;
    }
    return taken;
  }

  private async need(length: number): Promise<void> {
    if (this.at + length <= this.bytes.length) return;
    this.stream.skip(this.at);
    const bytes = await this.stream.peek(length);
    if (bytes.length < length) throw this.damaged();
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.at = 0;
  }

  private damaged(): Error {
    return fault(this.job, "this R file is damaged or cut short. Save or fetch it again.");
  }
}
