// Matches globs.
export { default } from "npm:picomatch@4.0.7";
