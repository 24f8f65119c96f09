/** Notifications. None is awaited: a command is over whether or not its message is dismissed. */
import { commands, window } from "vscode";
import { withoutLinks } from "./wording";

export interface Button {
  title: string;
  command: string;
  argument?: unknown;
}

export function inform(message: string, ...buttons: Button[]): void {
  window.showInformationMessage(withoutLinks(message), ...buttons).then(press);
}

export function warn(message: string, ...buttons: Button[]): void {
  window.showWarningMessage(withoutLinks(message), ...buttons).then(press);
}

function press(button: Button | undefined): void {
  if (button) commands.executeCommand(button.command, button.argument);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs something the user asked for, and tells them if it fails. */
export async function reportingFailure(action: () => unknown): Promise<unknown> {
  try {
    return await action();
  } catch (error) {
    window.showErrorMessage(withoutLinks(`Monotone: ${messageOf(error)}`));
    return undefined;
  }
}
