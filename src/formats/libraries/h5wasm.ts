/** The HDF5 library is 4 MB, so the build makes this file a bundle of its own, loaded when needed. */
import { File, Module, ready } from "h5wasm";
import type { Seekable } from "../source";
import { LZF, lzfPlugIn } from "./lzf-filter";

/** The parts of a file in Emscripten's memory that must change for it to read from elsewhere. */
interface MemoryFile {
  usedBytes: number;
  stream_ops: {
    read(stream: unknown, heap: Int8Array, at: number, length: number, position: number): number;
  };
}

const started = ready.then((library) => {
  library.activate_throwing_error_handler();
  return library.FS;
});
let opened = 0;
let hasLzf = false;

/** HDF5's own filters, by its numbers for them: deflate, shuffle, checksum, szip, n-bit, scale-offset. */
const BUILT_IN_FILTERS = [1, 2, 3, 4, 5, 6];

/** Whether arrays with this filter can be read. Few files need the plug-in, so it is made here. */
export function provideFilter(id: number): boolean {
  if (id === LZF && !hasLzf) {
    const [folder] = Module.get_plugin_search_paths();
    Module.FS.mkdirTree(folder);
    Module.FS.writeFile(`${folder}/libH5Zlzf.so`, lzfPlugIn());
    hasLzf = true;
  }
  return id === LZF || BUILT_IN_FILTERS.includes(id);
}

/** The library reads only the bytes that it needs, so a file's size costs no memory. */
export async function mount(bytes: Seekable): Promise<{ root: File; unmount(): void }> {
  const files = await started;
  const path = `/${++opened}.h5`;
  files.writeFile(path, "");
  const node = files.lookupPath(path, {}).node as unknown as MemoryFile;
  node.usedBytes = bytes.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_stream, heap, at, wanted, position) {
      const length = Math.max(Math.min(wanted, bytes.size - position), 0);
      bytes.readInto(new Uint8Array(heap.buffer, heap.byteOffset + at, length), position);
      return length;
    },
  };
  const root = new File(path, "r");
  return {
    root,
    unmount() {
      try {
        root.close();
      } catch {
        // The library may have been stopped in mid-call by a damaged file, whose error matters more.
      }
      files.unlink(path);
    },
  };
}
