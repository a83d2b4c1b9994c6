// One process for all, so that the packages are packed once.
import "./platform_test.mjs";
import "./node_test.mjs";
import "./command_test.mjs";
import "./deno_test.mjs";
import "./jsr_test.mjs";
import "./eslint_test.mjs";
import "./eslint_setup_test.mjs";
import "./migrate_test.mjs";
import "./migrate_command_test.mjs";
import "./plugin_deno_test.mjs";
import "./plugin_setup_test.mjs";
import "./plugin_oxlint_test.mjs";
import "./plugin_layouts_test.mjs";
import "./starters_test.mjs";
import "./plugin_editor_test.mjs";
