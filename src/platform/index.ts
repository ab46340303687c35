// The one table of platforms. A run loads only those that it uses.
import type { Platform } from '../suite/model'
import type { Adapter } from './device'

export function adapterFor(platform: Platform): Adapter {
  return (loaded[platform] ??= adapters[platform]())
}

const adapters: Readonly<Record<Platform, () => Adapter>> = {
  android: () => (module.require('./android') as typeof import('./android')).android,
  ios: () => (module.require('./ios') as typeof import('./ios')).ios,
  web: () => (module.require('./web') as typeof import('./web')).web,
  windows: () => (module.require('./windows') as typeof import('./windows')).windows,
}

const loaded: Partial<Record<Platform, Adapter>> = {}
