// Makes every connection to another machine fail before any name is looked up, so that no test can reach a real cloud.
const { Socket } = process.getBuiltinModule('node:net')

const { connect } = Socket.prototype
Socket.prototype.connect = function (...given) {
  const [first, second] = Array.isArray(given[0]) ? given[0] : given
  const host = (typeof first === 'object' ? first.host : typeof second === 'string' && second) || 'localhost'
  if (/^(127\.0\.0\.1|localhost|::1)$/.test(host)) return connect.apply(this, given)
  process.nextTick(() => this.destroy(new Error(`The tests stay on this machine, and ${host} is not on it`)))
  return this
}
