// What IndexedDB can hold, as JSON and back. Each value that JSON lacks becomes a list that starts with its kind.

export async function encoded(value: unknown): Promise<unknown> {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value)) return value
  const kind = Object.prototype.toString.call(value).slice(8, -1)
  const all = (items: Iterable<unknown>): Promise<unknown[]> => Promise.all([...items].map(encoded))
  if (kind === 'Object') return [kind, await all(Object.entries(value as object))]
  if (/^(Array|Map|Set)$/.test(kind)) return [kind, await all(value as Iterable<unknown>)]
  if (/^(Undefined|Number|BigInt)$/.test(kind)) return [kind, String(value)]
  if (kind === 'Date') return [kind, String(Number(value))]
  if (value instanceof RegExp) return [kind, value.source, value.flags]
  if (value instanceof ArrayBuffer) return [kind, base64Of(new Uint8Array(value))]
  if (ArrayBuffer.isView(value))
    return [kind, base64Of(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))]
  if (value instanceof Blob)
    return [kind, base64Of(new Uint8Array(await value.arrayBuffer())), value.type, (value as File).name]
  throw new Error(`it holds a ${kind}`)
}

export function decoded(value: unknown): unknown {
  if (!Array.isArray(value)) return value
  const [kind, content, detail, name] = value as [string, never, string, string]
  const all = (): never[] => (content as unknown[]).map(decoded) as never[]
  const bytes = (): ArrayBuffer => Uint8Array.from(atob(content), (each) => each.charCodeAt(0)).buffer
  const makers: Record<string, () => unknown> = {
    ...{ Object: () => Object.fromEntries(all()), Array: all, Map: () => new Map(all()), Set: () => new Set(all()) },
    ...{ Undefined: () => undefined, Number: () => Number(content), BigInt: () => BigInt(content) },
    ...{ Date: () => new Date(Number(content)), RegExp: () => new RegExp(content, detail), ArrayBuffer: bytes },
    Blob: () => new Blob([bytes()], { type: detail }),
    File: () => new File([bytes()], name, { type: detail }),
  }
  return makers[kind] ? makers[kind]() : Reflect.construct(Reflect.get(window, kind) as typeof DataView, [bytes()])
}

function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}
