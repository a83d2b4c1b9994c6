// The recipes and limits of `docs/runtimes.md`, on the real frameworks.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { createHTTPHandler } from "@trpc/server/adapters/standalone";
import { firstValueFrom, mergeMap, of } from "rxjs";
import { err, fromPlain, isResult, ok, toPlain } from "../../mod.ts";
import { serve } from "../support/server.ts";

Deno.test("a Result crosses tRPC in its plain form, and not by itself", async () => {
  const find = (item: string) => item === "tea" ? ok(3) : err("unknown item");
  const t = initTRPC.create();
  const router = t.router({
    plain: t.procedure.input(String).query(({ input }) => toPlain(find(input))),
    bare: t.procedure.query(() => find("tea")),
  });
  await using server = await serve(createHTTPHandler({ router }));
  const client = createTRPCClient<typeof router>({
    links: [httpLink({ url: server.url })],
  });
  for (const item of ["tea", "gin"]) {
    assertEquals(
      fromPlain(await client.plain.query(item)).unwrap(),
      find(item),
    );
  }
  await assertRejects(() => client.bare.query(), Error, "stream");
});

Deno.test("RxJS spreads a returned Result, unless it is wrapped in of", async () => {
  assert(!isResult(await firstValueFrom(of(1).pipe(mergeMap((x) => ok(x))))));
  assertEquals(
    await firstValueFrom(of(1).pipe(mergeMap((x) => of(ok(x))))),
    ok(1),
  );
});
