// One process for all, so that the packages are packed once.
import "./platform_checks.mjs";
import "./node_checks.mjs";
import "./command_checks.mjs";
import "./deno_checks.mjs";
import "./jsr_checks.mjs";
import "./eslint_checks.mjs";
import "./eslint_setup_checks.mjs";
import "./migrate_checks.mjs";
import "./migrate_command_checks.mjs";
import "./plugin_deno_checks.mjs";
import "./plugin_setup_checks.mjs";
import "./plugin_oxlint_checks.mjs";
import "./plugin_editor_checks.mjs";
