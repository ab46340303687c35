// Libraries that few runs need. The build packs each into one file of this package, so that nobody installs them.

export function bundled<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return module.require(`../libraries/${name}.bundle.js`) as Libraries[Name]
}

interface Libraries {
  'apk-reader': unknown
  csv: typeof import('csv-parse/sync')
  diff: typeof import('diff')
  mcp: Pick<typeof import('@modelcontextprotocol/sdk/server/mcp.js'), 'McpServer'> &
    Pick<typeof import('@modelcontextprotocol/sdk/server/stdio.js'), 'StdioServerTransport'> &
    Pick<typeof import('zod'), 'z'>
  mail: typeof import('nodemailer')
  plist: typeof import('plist')
  png: typeof import('pngjs')
  zip: typeof import('yauzl')
}
