import { notebooks, type Disposable, type NotebookEditor } from "vscode";
import type { Reply, ResultMessage } from "../../render/protocol";
import { RENDERER } from "../ids";
import { complain } from "../notify";
import { answerView } from "../view-requests";
import type { Controller } from "./controller";
import { addStep, storeNames } from "./result-cells";

/** The host's end of cell outputs, which draw without it but ask it for detail and for files. */
export function registerRenderer(controller: Controller): Disposable {
  const channel = notebooks.createRendererMessaging(RENDERER);
  const receive = async (message: ResultMessage, editor: NotebookEditor): Promise<void> => {
    const { notebook } = editor;
    const engine = controller.engineOf(notebook);
    if (message.type === "goOn") {
      // A command from a saved output came from a file, and is never run unseen.
      const { reportId, command } = message;
      return addStep(editor, reportId, command, await engine.holds(reportId));
    }
    if (message.type === "rename") await storeNames(notebook, message.reportId, message.names);
    const post = (reply: Reply): void => void channel.postMessage(reply, editor);
    return answerView(message, { engine, document: notebook.uri, post });
  };
  return channel.onDidReceiveMessage(({ editor, message }) =>
    receive(message as ResultMessage, editor).catch(complain),
  );
}
