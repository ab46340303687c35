/** Makes the throw-away key and self-signed certificate that a pairing needs, since Node can only read certificates. */
import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto'

export interface Identity {
  key: string
  cert: string
}

const tags = { integer: 0x02, bits: 0x03, id: 0x06, text: 0x0c, time: 0x17, sequence: 0x30, set: 0x31 }
const ecdsaWithSha256 = Buffer.from('2a8648ce3d040302', 'hex')
const commonName = Buffer.from('550403', 'hex')

export function createIdentity(): Identity {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const algorithm = der('sequence', der('id', ecdsaWithSha256))
  const name = der('sequence', der('set', der('sequence', der('id', commonName), der('text', Buffer.from('iPhone')))))
  const validity = der('sequence', ...['200101000000Z', '491231000000Z'].map((time) => der('time', Buffer.from(time))))
  const subjectKey = publicKey.export({ type: 'spki', format: 'der' })
  const body = der('sequence', der('integer', Buffer.of(1)), algorithm, name, validity, name, subjectKey)
  const signed = der('sequence', body, algorithm, der('bits', Buffer.of(0), sign('sha256', body, privateKey)))
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
    cert: new X509Certificate(signed).toString(),
  }
}

function der(tag: keyof typeof tags, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts)
  const size = content.length
  const length = size < 0x80 ? [size] : size < 0x100 ? [0x81, size] : [0x82, size >> 8, size & 0xff]
  return Buffer.concat([Buffer.of(tags[tag], ...length), content])
}
