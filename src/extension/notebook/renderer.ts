import { notebooks, type Disposable } from "vscode";
import type { ViewMessage } from "../../render/protocol";
import { RENDERER } from "../ids";
import { answerView } from "../view-requests";
import type { Controller } from "./controller";

/** The host's end of cell outputs, which draw without it but ask it for detail and for files. */
export function registerRenderer(controller: Controller): Disposable {
  const channel = notebooks.createRendererMessaging(RENDERER);
  return channel.onDidReceiveMessage(({ editor, message }) =>
    answerView(message as ViewMessage, {
      engine: controller.engineOf(editor.notebook),
      document: editor.notebook.uri,
      post: (reply) => void channel.postMessage(reply, editor),
    }),
  );
}
