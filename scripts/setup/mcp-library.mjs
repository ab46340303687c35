// The parts of the Model Context Protocol's SDK that `trellis mcp` uses, for one bundle.
export { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'
export { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js'
export { z } from 'zod'
