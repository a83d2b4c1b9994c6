const { ok } = require("@fallible/core");

import("@fallible/core").then((imported) => {
  console.log(String(ok(1)), imported.ok === ok ? "one copy" : "two copies");
});
