import { createVSIX } from "@vscode/vsce";
import { resolve } from "node:path";
import { name, version } from "../../package.json";

export const VSIX = resolve(`${name}-${version}.vsix`);

/** Packs the built extension. Every library is in the bundles already. */
export async function packageExtension(): Promise<string> {
  await createVSIX({
    packagePath: VSIX,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  return VSIX;
}
