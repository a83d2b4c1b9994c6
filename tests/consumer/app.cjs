const { ok } = require("@fallible/core");

console.log(ok(1));
