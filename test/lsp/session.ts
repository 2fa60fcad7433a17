import { folderWith } from "../cli/command";
import { Client } from "./client";

/** Gives a suite a way to start servers, which end with each test. */
export function servers() {
  const running: Client[] = [];
  afterEach(() => running.splice(0).forEach((client) => client.kill()));
  const spawn = (files = {}) => running[running.push(new Client(folderWith(files))) - 1];
  return { spawn, start: (files = {}, params = {}) => spawn(files).initialize(params) };
}

/** One server for the tests of a suite that need no files and change no settings. Its documents close with each test. */
export function sharedServer() {
  let started: Promise<Client> | undefined;
  afterEach(async () => {
    const client = await started;
    if (!client?.documents.size) return;
    for (const document of client.documents) document.close();
    // Whatever the server had to say of those documents comes before this answer.
    await client.request("workspace/symbol", { query: "" });
    client.received.length = 0;
  });
  after(async () => (await started)?.kill());
  return () => (started ??= new Client().initialize());
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

export const MISSING_CASE = "let cost (t : [ `Bus | `Tram ]) =\n  match t with\n  | `Bus -> 2\n";
export const DEAD_CASE = "let cost = function _ -> 0 | `Bus -> 2\n";
export const REFUSED_CALL = "let fare = function `Bus -> 2\nlet trip = fare `Ferry\n";
