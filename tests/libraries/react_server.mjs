// Prints what React's server renderer makes of Results. It needs the condition
// `react-server`, and so a process of its own.
import { text } from "node:stream/consumers";
import { err, ok, okAsync, some, toPlain } from "@fallible/core";
import { createElement } from "react";
import {
  registerClientReference,
  renderToReadableStream,
} from "react-server-dom-webpack/server.edge";

const Client = registerClientReference(() => {}, "client.js", "Client");
const manifest = {
  "client.js": { id: "client.js", chunks: [], name: "Client" },
};
const Server = ({ result }) => result.unwrap();

const models = {
  prop: createElement(Client, { result: ok(1) }),
  action: Promise.resolve(err("declined")),
  chain: okAsync(1),
  plain: createElement(Client, { result: toPlain(ok(1)) }),
  "plain, with a list": createElement(Client, {
    result: toPlain(ok([ok(1), err("bad")])),
  }),
  "plain, with an Option": createElement(Client, {
    result: toPlain(ok({ mail: some("a") })),
  }),
  "plain, with a cause": Promise.resolve(
    toPlain(err({ name: "Db", cause: new Error("gone") })),
  ),
  "between server components": createElement(Server, { result: ok("text") }),
};

const errors = {};
for (const [name, model] of Object.entries(models)) {
  const onError = (error) => void (errors[name] = error.message);
  await text(renderToReadableStream(model, manifest, { onError }));
}
console.log(JSON.stringify(errors));
