import type { ExtensionContext } from "vscode";
import { registerCommands } from "./commands/commands";
import { registerLanguage } from "./language/language";
import { Kernel } from "./notebook/kernel";
import { registerRenderer } from "./notebook/renderer";
import { registerTabs } from "./tab/provider";

export function activate(context: ExtensionContext): void {
  const assets = context.asAbsolutePath("dist");
  const kernel = new Kernel(assets);
  context.subscriptions.push(
    kernel,
    registerRenderer(kernel),
    registerTabs(assets),
    registerLanguage(kernel),
    registerCommands(context, kernel),
  );
}
