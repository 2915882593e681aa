import type { AlgebraKernels } from "./algebra-kernels";
import type { ProfileKernels } from "./profile-kernels";
import type { SearchKernels } from "./search-kernels";

/** What the WebAssembly module exports. Its source is in `assembly`. */
export type Kernels = AlgebraKernels & ProfileKernels & SearchKernels;
