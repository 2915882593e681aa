import { Disposable, NotebookControllerAffinity, notebooks, TabInputNotebook } from "vscode";
import { window, workspace, type NotebookDocument, type Tab } from "vscode";
import { Engine } from "../../engine/engine";
import { KERNEL, LANGUAGE, NOTEBOOK_TYPE } from "../ids";
import { CellProgress } from "./cell-progress";
import { CellQueue } from "./cell-queue";

/** Runs the cells of `.ipynb` notebooks, each notebook in a session of its own. */
export class Controller implements Disposable {
  private readonly controller = notebooks.createNotebookController(
    KERNEL,
    NOTEBOOK_TYPE,
    "Bicluster",
  );
  private readonly progress = new CellProgress();
  private readonly queues = new Map<NotebookDocument, CellQueue>();
  /** The cells of each untitled notebook, which can no longer be read once it closes. */
  private readonly unsaved = new Map<NotebookDocument, string>();
  private readonly subscriptions: Disposable;

  constructor(private readonly assets: string) {
    const { controller } = this;
    controller.description = "Cluster rows and columns together";
    controller.supportedLanguages = [LANGUAGE];
    controller.supportsExecutionOrder = true;
    controller.interruptHandler = (notebook) => this.queues.get(notebook)?.interrupt();
    controller.executeHandler = (cells, notebook) => {
      const ours = cells.filter(({ document }) => document.languageId === LANGUAGE);
      return this.queueOf(notebook).run(
        ours.map((cell) => controller.createNotebookCellExecution(cell)),
      );
    };
    workspace.notebookDocuments.forEach((notebook) => this.offer(notebook));
    this.subscriptions = Disposable.from(
      controller,
      this.progress,
      workspace.onDidOpenNotebookDocument((notebook) => this.offer(notebook)),
      workspace.onDidCloseNotebookDocument((notebook) => this.close(notebook)),
      workspace.onDidChangeNotebookDocument(({ notebook }) => {
        if (notebook.isUntitled && this.queues.has(notebook))
          this.unsaved.set(notebook, fingerprintOf(notebook));
      }),
      controller.onDidChangeSelectedNotebooks(
        ({ notebook, selected }) => selected || this.close(notebook),
      ),
      window.tabGroups.onDidChangeTabs(({ closed }) => this.endUnseen(closed)),
    );
  }

  /** An engine costs nothing until it is first used. */
  engineOf(notebook: NotebookDocument): Engine {
    return this.queueOf(notebook).engine;
  }

  /** Ends the notebook's threads and frees its memory. Its next cell starts afresh. */
  async end(notebook: NotebookDocument): Promise<void> {
    const queue = this.queues.get(notebook);
    this.queues.delete(notebook);
    await queue?.end();
  }

  /** A notebook's first save makes a new one of the same cells, and then closes the untitled one. */
  private close(notebook: NotebookDocument): void {
    const queue = this.queues.get(notebook);
    const cells = this.unsaved.get(notebook);
    this.unsaved.delete(notebook);
    const heir =
      cells &&
      workspace.notebookDocuments.find(
        (other) =>
          !other.isUntitled &&
          !this.queues.get(other)?.engine.names.length &&
          fingerprintOf(other) === cells,
      );
    if (!queue || !heir) return void this.end(notebook);
    void this.end(heir);
    this.queues.delete(notebook);
    this.queues.set(heir, queue);
  }

  dispose(): void {
    for (const notebook of this.queues.keys()) void this.end(notebook);
    this.subscriptions.dispose();
  }

  private queueOf(notebook: NotebookDocument): CellQueue {
    const queue =
      this.queues.get(notebook) ?? new CellQueue(new Engine(this.assets), this.progress);
    this.queues.set(notebook, queue);
    return queue;
  }

  private offer(notebook: NotebookDocument): void {
    if (notebook.getCells().some(({ document }) => document.languageId === LANGUAGE)) {
      this.controller.updateNotebookAffinity(notebook, NotebookControllerAffinity.Preferred);
    }
  }

  /** A notebook that an extension opened counts as open for minutes after its last tab closes. */
  private endUnseen(closed: readonly Tab[]): void {
    const open = window.tabGroups.all.flatMap(({ tabs }) => tabs);
    for (const notebook of this.queues.keys()) {
      const showsIt = ({ input }: Tab): boolean =>
        input instanceof TabInputNotebook && input.uri.toString() === notebook.uri.toString();
      if (closed.some(showsIt) && !open.some(showsIt)) this.close(notebook);
    }
  }
}

function fingerprintOf(notebook: NotebookDocument): string {
  return JSON.stringify(notebook.getCells().map(({ document }) => document.getText()));
}
