import type { AlgebraKernels } from "./algebra";
import type { SearchKernels } from "./search";

/** What the WebAssembly module exports. Its source is in `assembly`. */
export type Kernels = AlgebraKernels & SearchKernels;
