import { window } from "vscode";

/** Notifications turn `[text](command:…)` into a link, and these messages quote users' files. */
function withoutLinks(message: string): string {
  return message.replaceAll("](", "]\u200b(");
}

export function inform(message: string): void {
  void window.showInformationMessage(withoutLinks(message));
}

export function complain(error: unknown): void {
  void window.showErrorMessage(withoutLinks(messageOf(error)));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
