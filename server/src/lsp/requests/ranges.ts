// Folding and selection ranges.

import { FoldingRangeRequest, SelectionRangeRequest } from "vscode-languageserver";
import type { SelectionRange, ServerCapabilities } from "vscode-languageserver";
import { foldingRanges } from "../../ide/navigation/folding";
import { selectionRanges } from "../../ide/navigation/selection";
import { rangeIn } from "../documents";
import type { Server } from "../server";

export function serveRanges(server: Server): ServerCapabilities {
  server.quickRequests.serve(FoldingRangeRequest.type, (params) =>
    server.withTree(params, (tree, { text }) =>
      foldingRanges(tree)
        .slice(0, server.client.textDocument?.foldingRange?.rangeLimit)
        .map(({ at, kind }) => {
          const { start, end } = rangeIn(text, at);
          // To the protocol, a region is one that is marked by hand.
          return { startLine: start.line, endLine: end.line, kind: kind === "comment" ? kind : undefined };
        }),
    ),
  );
  server.quickRequests.serve(SelectionRangeRequest.type, (params) =>
    server.withTree(params, (tree, { text }) =>
      params.positions.map(
        (position) =>
          selectionRanges(tree, text.offsetAt(position)).reduceRight<SelectionRange | undefined>(
            (parent, at) => ({ range: rangeIn(text, at), parent }),
            undefined,
          ) ?? { range: { start: position, end: position } },
      ),
    ),
  );
  return { foldingRangeProvider: true, selectionRangeProvider: true };
}
