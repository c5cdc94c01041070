/**
 * Whether `name` can be a file in a terminfo directory, and lead nowhere else
 * on any system. A colon would name a drive or a stream on Windows.
 */
export function isTerminalName(name: string): boolean {
  return !/^\.{0,2}$|[/\\:\p{Cc}]/u.test(name);
}
