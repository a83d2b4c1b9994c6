// What `fromPlain` makes of the types that real RPC clients give. `sent_types_test.mjs` compiles it.
/// <reference types="@cloudflare/workers-types" />
import {
  fromPlain,
  ok,
  type Result,
  toPlain,
  withRollback,
} from "@fallible/core";
import { createTRPCClient } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import type { WorkerEntrypoint } from "cloudflare:workers";
import { Hono } from "hono";
import { hc } from "hono/client";
import type { Knex } from "knex";

type Found = Result<{ id: number }, "gone">;
declare const found: Found;

const t = initTRPC.create();
const router = t.router({ find: t.procedure.query(() => toPlain(found)) });
const overTrpc = await createTRPCClient<typeof router>({ links: [] }).find
  .query();

const app = new Hono().get("/find", (c) => c.json(toPlain(found)));
const overHono = await (await hc<typeof app>("/").find.$get()).json();

const find = () => toPlain(found);
declare const stub: Service<WorkerEntrypoint & { find: typeof find }>;
const overWorkers = await stub.find();

export const inferred: Found[] = [
  fromPlain(overHono).unwrap(),
  fromPlain(overWorkers).unwrap(),
];
export const valueOnly: Result<{ id: number }, unknown> = fromPlain(overTrpc)
  .unwrap();
export const named: Found[] = [
  fromPlain<Found>(overTrpc).unwrap(),
  fromPlain<Found>(overHono).unwrap(),
  fromPlain<Found>(overWorkers).unwrap(),
];

// The annotation that the transaction recipe shows for Knex.
declare const knex: Knex;
export const placed: Promise<Result<number[], never>> = withRollback((
  rollbackOnErr,
) =>
  knex.transaction(
    rollbackOnErr(async (trx: Knex.Transaction) =>
      ok(await trx("orders").insert({}))
    ),
  )
);
