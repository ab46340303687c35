// npm passes a signal to the shell that runs a script. Debian's shell dies of it, and passes it no further.

/** Gives this process a SIGTERM once that shell has gone. Ctrl-C needs no help, since it reaches every process. */
export function endWithShell() {
  if (!process.env.npm_lifecycle_event || process.platform === 'win32') return
  const shell = process.ppid
  const timer = setInterval(() => {
    if (process.ppid === shell) return
    clearInterval(timer)
    process.kill(process.pid, 'SIGTERM')
  }, 250).unref()
}
