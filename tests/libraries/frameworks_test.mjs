// What frameworks do with a Result that is handed to them. `docs/runtimes.md` has
// a row for each of these.
import "reflect-metadata";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { err, fromPlain, isResult, ok, toPlain } from "@fallible/core";
import { Controller, Get, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { configureStore, createSlice } from "@reduxjs/toolkit";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { produce } from "immer";
import { createElement, useState } from "react";
import { renderToString } from "react-dom/server";
import { app, deno, write } from "./samples.mjs";
import { serve } from "./support.mjs";

const AS_JSON = [200, '{"ok":false,"error":"declined"}'];
const answerOf = async (
  response,
) => [(await response).status, await (await response).text()];

test("Express sends an Err as JSON with 200", async (t) => {
  const server = express()
    .get("/json", (_, response) => response.json(err("declined")))
    .get("/send", (_, response) => response.send(err("declined")))
    .get("/error", (_, response) => response.json(err(new Error("declined"))));
  const url = await serve(t, server);
  for (const path of ["json", "send"]) {
    assert.deepEqual(await answerOf(fetch(url + path)), AS_JSON);
  }
  assert.deepEqual(await answerOf(fetch(url + "error")), [
    200,
    '{"ok":false,"error":{}}',
  ]);
});

test("Fastify answers a returned Err with 200", async () => {
  const { statusCode, body } = await Fastify().get("/", () => err("declined"))
    .inject("/");
  assert.deepEqual([statusCode, body], AS_JSON);
});

test("Hono sends an Err as JSON with 200", async () => {
  assert.deepEqual(
    await answerOf(
      new Hono().get("/", (c) => c.json(err("declined"))).request("/"),
    ),
    AS_JSON,
  );
});

test("Nest answers a returned Err with 200", async (t) => {
  class Orders {
    place() {
      return err("declined");
    }
  }
  class App {}
  Get()(
    Orders.prototype,
    "place",
    Object.getOwnPropertyDescriptor(Orders.prototype, "place"),
  );
  Controller()(Orders);
  Module({ controllers: [Orders] })(App);
  const app = await NestFactory.create(App, { logger: false });
  t.after(() => app.close());
  await app.listen(0, "127.0.0.1");
  assert.deepEqual(await answerOf(fetch(await app.getUrl())), AS_JSON);
});

test("immer keeps a Result whole, but makes no draft of what is inside it", () => {
  const before = { cart: ok({ count: 1 }) };
  assert(isResult(produce(before, (draft) => void (draft.other = 1)).cart));
  produce({ cart: before.cart }, (draft) => void draft.cart.value.count++);
  assert.equal(before.cart.value.count, 2);
});

test("Redux Toolkit warns of a Result, and not of its plain form", (t) => {
  const warnings = t.mock.method(console, "error", () => {}).mock;
  const slice = createSlice({
    name: "cart",
    initialState: {},
    reducers: { set: (_, { payload }) => ({ payload }) },
  });
  const store = configureStore({ reducer: slice.reducer });
  store.dispatch(slice.actions.set(toPlain(ok(1))));
  assert.equal(warnings.callCount(), 0);
  store.dispatch(slice.actions.set(ok(1)));
  assert.match(warnings.calls[0].arguments[0], /non-serializable/);
});

test("React state holds a Result, which cannot be a child", () => {
  const Count = () => useState(ok(1))[0].map(String).unwrap();
  assert.equal(renderToString(createElement(Count)), "1");
  assert.throws(
    () => renderToString(createElement("p", null, ok(1))),
    /not valid as a React child/,
  );
});

for (const mode of ["development", "production"]) {
  test(`React's server renderer refuses a Result in ${mode}, and names toPlain`, () => {
    const script = fileURLToPath(
      new URL("./react_server.mjs", import.meta.url),
    );
    const output = execFileSync(process.execPath, [
      "--conditions=react-server",
      script,
    ], {
      env: { ...process.env, NODE_ENV: mode },
      encoding: "utf8",
    });
    const refused = "Cannot send a Result: use toPlain";
    assert.deepEqual(JSON.parse(output), {
      prop: refused,
      action: refused,
      chain: refused,
    });
  });
}

test("postMessage drops the methods of a Result, and carries its plain form", async (t) => {
  const { port1, port2 } = new MessageChannel();
  t.after(() => port1.close());
  port1.postMessage([err(1), toPlain(err(1))]);
  const [[bare, plain]] = await once(port2, "message");
  assert.deepEqual([bare, fromPlain(plain).unwrap()], [
    { ok: false, error: 1 },
    err(1),
  ]);
});

test("Deno KV does the same, and its failed commit arrives inside an Ok", () => {
  const script = `
    import { attemptAsync, err, fromPlain, toPlain } from "@fallible/core";
    using kv = await Deno.openKv(":memory:");
    await kv.set(["a"], [err(1), toPlain(err(1))]);
    const [bare, plain] = (await kv.get(["a"])).value;
    const commit = () => kv.atomic().check({ key: ["a"], versionstamp: null }).commit();
    console.log([bare.unwrap, fromPlain(plain).unwrap(), await attemptAsync(commit)].map(String).join());`;
  const output = execFileSync(deno, [
    "run",
    "--unstable-kv",
    "--no-lock",
    write("kv.ts", script),
  ], { cwd: app, encoding: "utf8" });
  assert.equal(output, "undefined,Err(1),Ok({ ok: false })\n");
});
