import type { Instance, Posable } from "./instance";
import { DEFAULT_OBJECTIVE, type ObjectiveName, type ObjectiveOptions } from "./objective-table";

/** What each file in `objectives/` exports. */
interface Objective {
  pose(data: Posable, options: ObjectiveOptions): Instance;
}

export interface NamedInstance extends Instance {
  readonly objective: ObjectiveName;
}

/** The problem that the options' objective makes of the data. Throws `InputError` if it has none. */
export async function poseInstance(
  data: Posable,
  options: ObjectiveOptions,
): Promise<NamedInstance> {
  const { objective = DEFAULT_OBJECTIVE } = options;
  const { pose } = (await import(`./objectives/${objective}.ts`)) as Objective;
  return { ...pose(data, options), objective };
}
