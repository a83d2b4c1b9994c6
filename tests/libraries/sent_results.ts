// The linter's finding `sent`, on the real types of three servers. Only a line that ends in
// a comment gets a finding. This file is never run.
import type { Result } from "@fallible/core";
import express, { type Response as Answer } from "express";
import Fastify from "fastify";
import { Hono } from "hono";

type Saved = Result<number, "full">;
declare const saved: Saved;
declare function save(): Promise<Saved>;

new Hono()
  .get("/", async (c) => c.json(await save())) // sent
  .get("/", async () => Response.json(await save())) // sent
  .get("/", (c) => c.json(saved, saved.ok ? 200 : 400))
  .get("/", (c) => saved.ok ? c.json(saved) : c.notFound())
  .get("/", (c) => {
    if (!saved.ok) c.status(400);
    return c.json(saved);
  });

express()
  .get("/", async (_, res) => res.json(await save())) // sent
  .get("/", (_, res) => saved.ok ? res.end() : res.send(saved)) // sent
  .get("/", (_, res) => res.status(saved.ok ? 200 : 400).json(saved))
  .get("/", (_, res: Answer<Saved>) => res.json(saved));

Fastify()
  .get("/", async (_, reply) => reply.send(await save())) // sent
  .get("/", (_, reply) => reply.code(saved.ok ? 200 : 400).send(saved))
  .get<{ Reply: Saved }>("/", (_, reply) => reply.send(saved));
