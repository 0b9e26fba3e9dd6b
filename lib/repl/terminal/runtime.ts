/** The oldest Deno that every feature works on. */
export const OLDEST_DENO = "2.8.0";

/** What to tell the user of an older one. */
export function runtimeWarning(version: string): string | undefined {
  const [major, minor] = version.split(".").map(Number);
  const [leastMajor, leastMinor] = OLDEST_DENO.split(".").map(Number);
  if ((major - leastMajor || minor - leastMinor) >= 0) return;
  return `this is Deno ${version}; history and '!' need ${OLDEST_DENO} or later`;
}
