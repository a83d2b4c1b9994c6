// Each library is imported in this folder alone, by its full `npm:` name. Deno loads a
// plugin with the user's import map and not with ours, so a bare name would not resolve
// in a clone. The build for npm puts the bare names back.
export { default } from "npm:typescript@6.0.3";
