import type { ExtensionContext } from "vscode";
import { registerCommands } from "./commands/commands";
import { registerLanguage } from "./language/providers";
import { Controller } from "./notebook/controller";
import { registerRenderer } from "./notebook/renderer";
import { registerTabs } from "./tab/provider";

export function activate(context: ExtensionContext): void {
  const assets = context.asAbsolutePath("dist");
  const controller = new Controller(assets);
  context.subscriptions.push(
    controller,
    registerRenderer(controller),
    registerTabs(assets, context.workspaceState),
    registerLanguage(controller),
    registerCommands(context, controller),
  );
}
