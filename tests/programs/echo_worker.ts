// Opens the plain form that it is sent, and answers with it inside a `Some`.
import { parentPort } from "node:worker_threads";
import { fromPlain, some, toPlain } from "../../mod.ts";

parentPort!.once("message", (all: unknown[]) => {
  parentPort!.postMessage(
    all.map((data) => toPlain(some(fromPlain(data).unwrap()))),
  );
});
