import { Arena } from "../../core/wasm/arena";
import type { Kernels } from "../../core/wasm/kernels";
import type { Workspace } from "../../core/pool";

/** What every thread of a pool is given. */
export interface SharedState {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

export function createWorkspace(
  { module, memory }: SharedState,
  stopped: () => boolean,
): Workspace {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { kernels: exports as unknown as Kernels, arena: new Arena(memory), stopped };
}
