// `toError` with real loggers, each in the set-up of `docs/recipes/logging.md`.
import assert from "node:assert/strict";
import { Writable } from "node:stream";
import { test } from "node:test";
import { err, toError } from "@fallible/core";
import * as Sentry from "@sentry/node";
import pino from "pino";
import winston from "winston";
import { clientErrors, TOKEN } from "./support.mjs";

function chargeCard(cause) {
  const error = new Error("the bank is away", { cause });
  return err(Object.assign(error, { name: "PaymentFailed", code: "E_BANK" }))
    .context("order 7");
}

function sink(lines) {
  return new Writable({
    write: (chunk, _, done) => done(void lines.push(String(chunk))),
  });
}

/** Each logs one error, and gives the text that left the process. */
const LOGGERS = {
  pino(error) {
    const lines = [];
    const serialize = (error) => ({
      ...pino.stdSerializers.errWithCause(error),
      type: error.name,
    });
    pino({ serializers: { err: serialize } }, sink(lines))
      .error({ err: error }, "failed");
    assert.equal(JSON.parse(lines[0]).err.type, "PaymentFailed");
    return lines.join("");
  },
  winston(error) {
    const lines = [];
    const replacer = (_key, value) =>
      value instanceof Error
        ? {
          ...value,
          message: value.message,
          stack: value.stack,
          cause: value.cause,
        }
        : value;
    const { combine, errors, json } = winston.format;
    winston.createLogger({
      format: combine(errors({ stack: true, cause: true }), json({ replacer })),
      transports: new winston.transports.Stream({ stream: sink(lines) }),
    }).error(error);
    return lines.join("");
  },
  async Sentry(error) {
    const bodies = [];
    Sentry.init({
      // The transport below keeps the events, so nothing is sent to this address.
      dsn: "http://key@127.0.0.1/1",
      defaultIntegrations: false,
      integrations: [
        Sentry.linkedErrorsIntegration(),
        Sentry.extraErrorDataIntegration(),
      ],
      transport: (options) =>
        Sentry.createTransport(
          options,
          ({ body }) => (bodies.push(body), Promise.resolve({})),
        ),
    });
    Sentry.captureException(error);
    await Sentry.close(5000);
    return bodies.join("");
  },
};

test("a logger gets all of a failure, and no credentials", async (t) => {
  const causes = await clientErrors(t);
  for (const [name, log] of Object.entries(LOGGERS)) {
    await t.test(name, async () => {
      for (const [client, cause] of causes) {
        const text = await log(toError(chargeCard(cause)));
        const parts = [
          "PaymentFailed",
          "the bank is away",
          "chargeCard",
          "E_BANK",
          '["order 7"]',
          cause.message,
        ];
        assert.deepEqual(
          parts.filter((part) => !text.includes(part)),
          [],
          `${client}: ${text}`,
        );
        assert(!text.includes(TOKEN), client);
      }
    });
  }
});
