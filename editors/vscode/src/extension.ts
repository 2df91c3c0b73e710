// Starts `tsi lsp` for the tsi files of a window.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("tsi.restart", restart),
    vscode.workspace.onDidChangeConfiguration(async (change: vscode.ConfigurationChangeEvent) => {
      if (change.affectsConfiguration("tsi.path")) {
        await restart();
      }
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.dispose();
  }
  client = undefined;
}

async function restart(): Promise<void> {
  await deactivate();
  const command: string = vscode.workspace.getConfiguration("tsi").get("path", "tsi");
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "tsi" }));
  client = new LanguageClient("tsi", "tsi", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(
      `Cannot start "${command} lsp". Install tsi, or name it in the setting tsi.path.`,
    );
  }
}
