// As much of an editor as it takes to get findings out of a language server.
// @ts-nocheck: A script imports this file, but tests have no types.
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

export class LanguageClient {
  #server;
  #folder;
  #waiting = new Map();
  #versions = new Map();
  #lastId = 0;
  #unread = Buffer.alloc(0);

  static async start(folder, command, env = {}) {
    const client = new LanguageClient(folder, command, env);
    const uri = pathToFileURL(folder).href;
    await client.#ask("initialize", {
      processId: process.pid,
      rootUri: uri,
      workspaceFolders: [{ uri, name: "app" }],
      initializationOptions: { enable: true, lint: true },
      capabilities: {
        textDocument: { diagnostic: {} },
        workspace: { diagnostics: { refreshSupport: true } },
      },
    });
    client.#send({ method: "initialized", params: {} });
    return client;
  }

  constructor(folder, [command, ...args], env) {
    this.#folder = folder;
    this.#server = spawn(command, args, {
      cwd: folder,
      env: { ...process.env, ...env },
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.#server.stdout.on("data", (data) => this.#receive(data));
  }

  get pid() {
    return this.#server.pid;
  }

  /** Puts `text` in the editor without saving it, and gives our findings as `line:column message`. */
  edit(name, text) {
    return this.editAt(pathToFileURL(join(this.#folder, name)).href, text);
  }

  /** The same for a buffer that may have no file, such as `untitled:Untitled-1`. */
  async editAt(uri, text) {
    const version = (this.#versions.get(uri) ?? 0) + 1;
    this.#versions.set(uri, version);
    const textDocument = { uri, version };
    this.#send(
      version === 1
        ? {
          method: "textDocument/didOpen",
          params: {
            textDocument: { ...textDocument, languageId: "typescript", text },
          },
        }
        : {
          method: "textDocument/didChange",
          params: { textDocument, contentChanges: [{ text }] },
        },
    );
    const { items } = await this.#ask("textDocument/diagnostic", {
      textDocument: { uri },
    });
    return items.filter(({ code }) => /must-use/.test(code))
      .map(({ range: { start }, message }) =>
        `${start.line + 1}:${start.character + 1} ${message}`
      );
  }

  stop() {
    this.#server.kill("SIGKILL");
  }

  #ask(method, params) {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    return new Promise((resolve, reject) =>
      this.#waiting.set(
        id,
        ({ result, error }) =>
          error ? reject(new Error(error.message)) : resolve(result),
      )
    );
  }

  #send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#server.stdin.write(
      `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
    );
  }

  #receive(data) {
    this.#unread = Buffer.concat([this.#unread, data]);
    for (let end; (end = this.#unread.indexOf("\r\n\r\n")) >= 0;) {
      const length = Number(
        /Content-Length: (\d+)/i.exec(this.#unread.subarray(0, end))[1],
      );
      const start = end + "\r\n\r\n".length;
      if (this.#unread.length < start + length) return;
      const message = JSON.parse(this.#unread.subarray(start, start + length));
      this.#unread = this.#unread.subarray(start + length);
      if (!message.method) this.#waiting.get(message.id)(message);
      else if (message.id !== undefined) {
        this.#send({ id: message.id, result: null });
      }
    }
  }
}
