// Tells a server on this machine from a remote one.

/** `server` is a profile's: a URL, or `auto` for one that Trellis starts here. */
export function isOnThisMachine(server: string): boolean {
  if (server === 'auto') return true
  return URL.canParse(server) && /^(127(\.\d+){3}|localhost|\[::1\])$/.test(new URL(server).hostname)
}
