// Fixes and refactorings. Working out an edit may take a second check, so it waits for `codeAction/resolve` where the
// client allows that.

import { CodeActionRequest, CodeActionKind, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { CodeAction, ServerCapabilities } from "vscode-languageserver";
import { actionsAt, type Action } from "../../ide/actions";
import { everydayActionsAt } from "../../ide/everyday-actions";
import type { Span } from "../../syntax/tree";
import type { Analysis } from "../../workspace/analysis";
import { toProtocol } from "../diagnostics";
import { spanIn, type Document } from "../documents";
import { workspaceEdit } from "../edits";
import type { Server } from "../server";

const KINDS = {
  quickfix: CodeActionKind.QuickFix,
  refactor: CodeActionKind.RefactorRewrite,
  source: `${CodeActionKind.Source}.interface`,
};

/** Enough to find the action again. */
interface Ticket {
  textDocument: { uri: string; version: number };
  span: Span;
  id: string;
}

function isWanted({ kind }: Action, only: string[] | undefined): boolean {
  return !only || only.some((wanted) => wanted === "" || `${KINDS[kind]}.`.startsWith(`${wanted}.`));
}

function allActions(server: Server, analysis: Analysis, document: Document, span: Span): Action[] {
  const { workspace, client } = server;
  const canCreate = client.workspace?.workspaceEdit?.resourceOperations?.includes("create");
  const everyday = server.serves(document.kind, "common") ? everydayActionsAt(workspace, analysis, span) : [];
  return [...actionsAt(workspace, analysis, span), ...everyday.filter(({ kind }) => kind !== "source" || canCreate)];
}

function offer(server: Server, document: Document, span: Span, action: Action): CodeAction[] {
  const supported = server.client.textDocument?.codeAction;
  const diagnostic = action.diagnostic && toProtocol(server, document, action.diagnostic);
  if (action.diagnostic && !diagnostic) return [];
  const offered: CodeAction = {
    title: action.title,
    kind: KINDS[action.kind],
    diagnostics: diagnostic && [diagnostic],
    isPreferred: (supported?.isPreferredSupport && action.preferred) || undefined,
  };
  if (supported?.dataSupport && supported.resolveSupport?.properties.includes("edit")) {
    const { uri, version } = document.text;
    return [{ ...offered, data: { textDocument: { uri, version }, span, id: action.id } satisfies Ticket }];
  }
  const edits = action.edits();
  return edits.length > 0 ? [{ ...offered, edit: workspaceEdit(server, edits) }] : [];
}

export function serveActions(server: Server): ServerCapabilities {
  // The older form of the answer, a list of commands, cannot carry an edit.
  if (!server.client.textDocument?.codeAction?.codeActionLiteralSupport) return {};
  server.quickRequests.serve(CodeActionRequest.type, (params, token) =>
    server.withAnalysis(params, token, "own", (analysis, document) => {
      const span = spanIn(document.text, params.range);
      return allActions(server, analysis, document, span)
        .filter((action) => isWanted(action, params.context.only))
        .flatMap((action) => offer(server, document, span, action));
    }),
  );
  server.connection.onCodeActionResolve(async (offered, token) => {
    const ticket: Ticket | undefined = offered.data;
    if (!ticket) return offered;
    const edit = await server.withAnalysis(ticket, token, "own", (analysis, document) => {
      if (document.text.version !== ticket.textDocument.version) return null;
      const edits = allActions(server, analysis, document, ticket.span)
        .find(({ id }) => id === ticket.id)
        ?.edits();
      if (edits?.length) return workspaceEdit(server, edits);
      throw new ResponseError(LSPErrorCodes.RequestFailed, "This change would not check, so it was not made.");
    });
    if (!edit) throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
    return { ...offered, edit };
  });
  return { codeActionProvider: { codeActionKinds: Object.values(KINDS), resolveProvider: true } };
}
