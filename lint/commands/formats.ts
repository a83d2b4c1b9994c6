// The ways in which the command prints its findings.

/** A finding with its place. Lines and columns count from 1, and the end is exclusive. */
export interface Located {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly id: string;
  readonly message: string;
}

/** Each format turns all the findings of a run into lines of output. */
export const FORMATS: Record<string, (findings: Located[]) => string[]> = {
  text: (findings) =>
    findings.map(({ file, line, column, message }) =>
      `${file}:${line}:${column} ${message}`
    ),
  json: (findings) => [JSON.stringify(findings, undefined, 2)],
  github: (findings) => findings.map(annotationOf),
};

/** A workflow command of GitHub Actions, which shows the finding on its line. */
function annotationOf(
  { file, line, column, endLine, endColumn, id, message }: Located,
): string {
  const path = file.replaceAll("\\", "/").replace(
    /[%\r\n:,]/g,
    encodeURIComponent,
  );
  const place =
    `file=${path},line=${line},col=${column},endLine=${endLine},endColumn=${endColumn}`;
  return `::error ${place},title=${id}::${message}`;
}
