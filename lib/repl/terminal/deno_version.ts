/** The oldest Deno that every feature works on. */
export const OLDEST_DENO = "2.8.0";

/** The warning to show if `version` is older than `OLDEST_DENO`. */
export function runtimeWarning(version: string): string | undefined {
  const [major, minor] = version.split(".").map(Number);
  const [minMajor, minMinor] = OLDEST_DENO.split(".").map(Number);
  if (major > minMajor || (major === minMajor && minor >= minMinor)) return;
  return `this is Deno ${version}; history and '!' need ${OLDEST_DENO} or later`;
}
