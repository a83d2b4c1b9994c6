// Errors as real libraries make them.
import { assertRejects } from "@std/assert";
import axios from "axios";
import { readFile } from "node:fs/promises";
import { z } from "zod";
import { serve } from "./server.ts";

export const TOKEN = "s3cret-token";

export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly status = 503;
}

export const httpError = () =>
  new HttpError("failed", { cause: new TypeError("socket closed") });

/** From a loopback port that was ours a moment ago. */
export async function refusedFetch(): Promise<Error> {
  const server = await serve(() => {});
  await server[Symbol.asyncDispose]();
  return await assertRejects(() => fetch(server.url), Error);
}

export const missingFile = () =>
  assertRejects(
    () => readFile(new URL("./missing.txt", import.meta.url)),
    Error,
  );

export const zodError = () =>
  z.object({ port: z.number() }).safeParse({ port: "80" }).error!;

/** From a request that carried {@linkcode TOKEN}. */
export async function axiosError(): Promise<Error> {
  await using server = await serve((_, response) =>
    response.writeHead(503).end()
  );
  const config = { headers: { authorization: TOKEN }, proxy: false as const };
  return await assertRejects(() => axios.get(server.url, config), Error);
}

export function hidingError(): Error {
  const toJSON = () => ({ status: 401, stack: "x", headers: { TOKEN } });
  return Object.assign(new Error("denied", { cause: "expired" }), {
    token: TOKEN,
    toJSON,
  });
}

/** What `using` throws when both the block and the clean-up fail. */
export function suppressedError(): Error {
  try {
    using _ = {
      [Symbol.dispose]() {
        throw new RangeError("close failed");
      },
    };
    throw new TypeError("write failed");
  } catch (thrown) {
    return thrown as Error;
  }
}
