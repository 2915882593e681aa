import type { Dataset as StoredArray, Group } from "h5wasm";
import { type Job, blamed, decoding, fault } from "../job";
import { type Limit, checkLimit } from "../limits";
import { type CompressedArrays, type NumberList, plainNumbers } from "../stored-arrays";
import type { Content } from "./content";
import { decodeText } from "./encoding";

// eslint-disable-next-line no-control-regex -- these are the bytes that the files start with
export const HDF5_SIGNATURE = /^\x89HDF\r\n\x1a\n/;

/** How many numbers are read at once. */
const SLAB = 2 ** 20;

export async function openHdf5(content: Content, job: Job): Promise<Hdf5Node> {
  const { mount, provideFilter } = await import("../libraries/h5wasm");
  const bytes = await content.seekable();
  const { root, unmount } = await decoding(job, "HDF5 file", () => mount(bytes));
  content.finally(unmount);
  return new Hdf5Node(root, job, provideFilter);
}

/** A group or an array of an HDF5 file. Where it is not what is asked of it, the file is at fault. */
export class Hdf5Node {
  constructor(
    private readonly node: Group | StoredArray,
    private readonly job: Job,
    private readonly provideFilter: (id: number) => boolean,
  ) {}

  get isGroup(): boolean {
    return "keys" in this.node;
  }

  /** Of what a group holds. */
  names(): string[] {
    const { node } = this;
    return "keys" in node ? this.reading(() => node.keys()) : [];
  }

  find(path: string): Hdf5Node | undefined {
    const [name, ...rest] = path.split("/");
    if (!this.names().includes(name)) return undefined;
    const child = this.reading(() => (this.node as Group).get(name));
    if (!child || !("keys" in child || "slice" in child)) return undefined;
    const found = new Hdf5Node(child, this.job, this.provideFilter);
    return rest.length > 0 ? found.find(rest.join("/")) : found;
  }

  get(path: string): Hdf5Node {
    const child = this.find(path);
    if (!child) throw this.damaged(`has no ${path}`);
    return child;
  }

  /** An attribute as a list of texts, which is empty if there is none. */
  attribute(name: string): string[] {
    const value = this.reading(() => this.node.attrs[name]?.value) ?? [];
    return Array.from(listOf(value), String);
  }

  get shape(): readonly number[] {
    return this.reading(() => this.array.shape) ?? [];
  }

  /** An array's numbers in row order, read in slabs as they are asked for. */
  numbers(): NumberList {
    const { array, shape } = this;
    const width = shape[1] ?? 1;
    // Slabs end where the file's chunks do, so that no chunk is unpacked twice.
    const chunk = (array.metadata.chunks?.[0] ?? 1) * width || 1;
    return {
      length: (shape[0] ?? 0) * width,
      step: Math.ceil(SLAB / chunk) * chunk,
      subarray: (from, to) => {
        const slab =
          from < to
            ? this.unpacking(() => array.slice([[from / width, to / width]]))
            : new Int8Array();
        if (!ArrayBuffer.isView(slab) || slab.length !== to - from)
          throw this.damaged("does not hold numbers");
        return slab;
      },
    };
  }

  /** A small array of numbers, whole. */
  allNumbers(limit: Limit): ArrayLike<number> {
    const numbers = this.numbers();
    checkLimit(limit, numbers.length - 1, this.job.name);
    return plainNumbers(numbers.subarray(0, numbers.length));
  }

  /** The arrays of a group that holds compressed rows or columns, under SciPy's names. */
  compressed(by: "rows" | "columns"): CompressedArrays {
    return {
      starts: this.get("indptr").allNumbers(by),
      indices: this.get("indices").numbers(),
      data: this.get("data").numbers(),
    };
  }

  /** Each element as text, with "" for NaN. The cells of a row of two dimensions are joined. */
  texts(limit: Limit): string[] {
    const { array, shape } = this;
    checkLimit(limit, shape[0] ?? 0, this.job.name);
    checkLimit("cells", array.metadata.total_size, this.job.name);
    const isBoolean = array.metadata.enum_type?.members.TRUE === 1;
    const cells = Array.from(this.elements(), (cell) =>
      isBoolean ? String(Boolean(cell)) : textOfElement(cell),
    );
    if (shape.length < 2) return cells;
    const width = cells.length / shape[0];
    return Array.from({ length: shape[0] }, (_, row) =>
      cells
        .slice(row * width, (row + 1) * width)
        .filter(Boolean)
        .join("; "),
    );
  }

  /** The fields of an array of records, each as texts. */
  fields(limit: Limit): Map<string, string[]> {
    checkLimit(limit, this.shape[0] ?? 0, this.job.name);
    const members = this.array.metadata.compound_type?.members ?? [];
    if (members.length === 0) throw this.damaged("does not hold records");
    const records = this.elements() as unknown[][];
    return new Map(
      members.map(({ name }, field) => [
        name,
        records.map((record) => textOfElement(record[field])),
      ]),
    );
  }

  damaged(trouble: string): Error {
    return fault(this.job, `${this.node.path} ${trouble}. Save or fetch the file again.`);
  }

  private elements(): ArrayLike<unknown> {
    const { array } = this;
    return array.metadata.total_size > 0 ? listOf(this.unpacking(() => array.value)) : [];
  }

  private get array(): StoredArray {
    if ("keys" in this.node) throw this.damaged("is a group, where an array should be");
    return this.node;
  }

  private unpacking<T>(read: () => T): T {
    const filters = this.reading(() => this.array.filters);
    const unknown = filters.find(({ id }) => !this.provideFilter(id));
    if (!unknown) return this.reading(read);
    throw fault(
      this.job,
      `${this.node.path} is packed with HDF5 filter ${unknown.id}, which Bicluster lacks. Save it with gzip or LZF.`,
    );
  }

  private reading<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw blamed(error, "HDF5 file", this.job);
    }
  }
}

function listOf(value: unknown): ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]) : [value];
}

function textOfElement(element: unknown): string {
  if (typeof element === "string") return withUtf8Restored(element);
  if (typeof element !== "number") return String(element);
  if (Number.isInteger(element)) return String(element);
  // An annotation is for people, and 32-bit numbers would end in noise.
  return Number.isNaN(element) ? "" : String(Number(element.toPrecision(7)));
}

/** NumPy's byte strings are marked as ASCII even if they hold UTF-8, and come a byte a character. */
function withUtf8Restored(text: string): string {
  if (!/[\xc2-\xf4][\x80-\xbf]/.test(text) || /[\u0100-\uffff]/.test(text)) return text;
  return decodeText(
    Uint8Array.from(text, (byte) => byte.charCodeAt(0)),
    [],
  );
}
