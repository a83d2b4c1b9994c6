// Compares versions with ranges.
export { default } from "npm:semver@7.8.6";
