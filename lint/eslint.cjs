// What `require("@fallible/lint/eslint")` gives: the plugin itself, since ESLint refuses
// a second object under the plugin's name. It is also its own `default`.
const plugin = require("./dist/eslint.js").default;

module.exports = Object.defineProperty(plugin, "default", { value: plugin });
