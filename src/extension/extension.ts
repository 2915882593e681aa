import type { ExtensionContext } from "vscode";
import { registerCommands } from "./commands/commands";
import { registerLanguage } from "./language/providers";
import { Controller } from "./notebook/controller";
import { registerRenderer } from "./notebook/renderer";
import { Tabs } from "./tab/tabs";

export function activate(context: ExtensionContext): void {
  const assets = context.asAbsolutePath("dist");
  const controller = new Controller(assets);
  const tabs = new Tabs(assets, context.workspaceState);
  context.subscriptions.push(
    controller,
    registerRenderer(controller),
    tabs,
    registerLanguage(controller),
    registerCommands(context, controller, tabs),
  );
}
