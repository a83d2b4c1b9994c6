// `withRollback` on real databases. Each test looks at the rows afterwards.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { PGlite } from "@electric-sql/pglite";
import {
  attempt,
  attemptAsync,
  attemptAsyncFn,
  err,
  ok,
  tryFn,
  withRollback,
} from "@fallible/core";
import Database from "better-sqlite3";
import Dexie from "dexie";
import { sql as drizzleSql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/pglite";
import { IDBKeyRange, indexedDB } from "fake-indexeddb";
import { Kysely, PostgresDialect, sql as kyselySql } from "kysely";

// An order whose parent is missing passes its insert, and fails at the commit.
const TABLE = `create table orders (
  id integer primary key,
  parent integer references orders deferrable initially deferred
)`;
const insert = (id, parent = null) =>
  `insert into orders values (${id}, ${parent})`;
const declined = err("declined");

const postgres = new PGlite();
await postgres.exec(TABLE);
after(() => postgres.close());

const connection = {
  query: (text, values) => postgres.query(text, values),
  release() {},
};
const kysely = new Kysely({
  dialect: new PostgresDialect({ pool: { connect: () => connection } }),
});

const DRIVERS = {
  Drizzle: {
    transaction: (work) => drizzle(postgres).transaction(work),
    savepoint: (tx, work) => tx.transaction(work),
    run: (tx, text) => tx.execute(drizzleSql.raw(text)),
  },
  Kysely: {
    transaction: (work) => kysely.transaction().execute(work),
    // Kysely has no callback form of a savepoint.
    async savepoint(tx, work) {
      await kyselySql`savepoint part`.execute(tx);
      return await work(tx).catch(async (thrown) => {
        await kyselySql`rollback to savepoint part`.execute(tx);
        throw thrown;
      });
    },
    run: (tx, text) => kyselySql.raw(text).execute(tx),
  },
};

/** Gives the ids that were committed, and empties the table. */
async function takeRows() {
  const { rows } = await postgres.query("delete from orders returning id");
  return rows.map((row) => row.id);
}

for (const [name, { transaction, savepoint, run }] of Object.entries(DRIVERS)) {
  const inTransaction = (work) =>
    withRollback((rollbackOnErr) => transaction(rollbackOnErr(work)));
  const inserting =
    (result, ...row) => async (tx) => (await run(tx, insert(...row)), result);

  test(`${name}: an Ok commits`, async () => {
    assert.deepEqual([
      await inTransaction(inserting(ok(7), 1)),
      await takeRows(),
    ], [ok(7), [1]]);
  });

  test(`${name}: an Err leaves no row, from any return`, async () => {
    const early = tryFn(async function* (tx) {
      await run(tx, insert(1));
      yield* declined;
      return ok();
    });
    for (const work of [inserting(declined, 1), early]) {
      assert.equal(await inTransaction(work), declined);
      assert.deepEqual(await takeRows(), []);
    }
    await assert.rejects(inTransaction(inserting(undefined, 1)), TypeError);
    assert.deepEqual(await takeRows(), []);
  });

  test(`${name}: a nested call rolls back only its savepoint`, async () => {
    const outcome = await inTransaction(async (tx) => {
      await run(tx, insert(1));
      const inner = await withRollback((guard) =>
        savepoint(tx, guard(inserting(declined, 2)))
      );
      await run(tx, insert(3));
      return ok(inner);
    });
    assert.deepEqual([outcome, await takeRows()], [ok(declined), [1, 3]]);
  });

  test(`${name}: a commit that fails is not hidden`, async () => {
    await assert.rejects(
      inTransaction(inserting(ok(), 1, 99)),
      (thrown) => /foreign key/.test(thrown.cause ?? thrown),
    );
    assert.deepEqual(await takeRows(), []);
  });

  test(`${name}: attemptAsync may stand inside or outside`, async () => {
    const down = () => "down";
    const places = [
      (work) => attemptAsync(() => inTransaction(work), down),
      (work) =>
        withRollback((guard) =>
          attemptAsync(() => transaction(guard(work)), down)
        ),
    ];
    for (const call of places) {
      assert.equal((await call(inserting(declined, 1))).flatten(), declined);
      assert.deepEqual(
        (await call(inserting(ok(), 2, 99))).flatten(),
        err("down"),
      );
      assert.deepEqual((await call(inserting(ok(3), 3))).flatten(), ok(3));
      assert.deepEqual(await takeRows(), [3]);
    }
  });
}

test("better-sqlite3's sync transactions", (t) => {
  const db = new Database(":memory:").exec(TABLE);
  t.after(() => db.close());
  const inTransaction = (work) =>
    withRollback((rollbackOnErr) => db.transaction(rollbackOnErr(work))());
  const inserting = (result, ...row) => () => (db.exec(insert(...row)), result);

  assert.deepEqual(inTransaction(inserting(ok(7), 1)), ok(7));
  assert.equal(inTransaction(inserting(declined, 2)), declined);
  const nested = inTransaction(() =>
    inserting(ok(inTransaction(inserting(declined, 3))), 4)()
  );
  assert.deepEqual(nested, ok(declined));
  assert.throws(() => inTransaction(inserting(ok(), 5, 99)), /FOREIGN KEY/);
  assert.equal(
    withRollback((guard) =>
      attempt(db.transaction(guard(inserting(declined, 6))))
    ),
    declined,
  );
  assert.equal(
    attempt(() => inTransaction(inserting(declined, 7))).flatten(),
    declined,
  );
  assert.deepEqual(db.prepare("select id from orders").pluck().all(), [1, 4]);
});

test("Dexie follows the transaction through async work", async (t) => {
  const db = new Dexie("shop", { indexedDB, IDBKeyRange });
  db.version(1).stores({ orders: "id" });
  t.after(() => db.close());
  const placing = (result) => [
    tryFn(async function* () {
      yield* ok(await db.orders.add({ id: 1 }));
      await db.orders.add({ id: 2 });
      return result;
    }),
    async () => {
      await Promise.resolve();
      await db.orders.add({ id: 1 });
      await db.orders.add({ id: 2 });
      return result;
    },
    attemptAsyncFn(async () => {
      await null;
      await db.orders.bulkAdd([{ id: 1 }, { id: 2 }]);
      return result.unwrapOrThrow();
    }),
  ];
  for (const [result, count] of [[declined, 0], [ok(7), 2]]) {
    for (const work of placing(result)) {
      const outcome = await withRollback((rollbackOnErr) =>
        db.transaction("rw", db.orders, rollbackOnErr(work))
      );
      assert.deepEqual([outcome, await db.orders.count()], [result, count]);
      await db.orders.clear();
    }
  }
});
