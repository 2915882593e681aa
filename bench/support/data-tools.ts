import { join } from "node:path";
import { installFromConda } from "../../scripts/conda";

/** A Python with anndata and pyarrow, from conda-forge, since Debian has no pyarrow. */
export function dataPython(): string {
  const packages = ["python=3.12", "anndata=0.13.4", "pyarrow=25.0.0"];
  return join(installFromConda({ name: "data-tools", packages }), "python");
}
