// One process for all, so that the packages are packed once.
import "./node_checks.mjs";
import "./deno_checks.mjs";
import "./eslint_checks.mjs";
