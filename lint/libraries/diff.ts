// Writes unified diffs.
export { createTwoFilesPatch, FILE_HEADERS_ONLY } from "npm:diff@9.0.0";
