// Finds cloud profiles whose site is on this machine, which the cloud's browser reaches only through a tunnel.
import { isOnThisMachine } from '../../core/loopback'
import type { Mistake } from '../../core/mistake'
import type { Json, Profile } from '../model'
import { cloudFacts } from './clouds'

export function missingTunnels(profiles: readonly Profile[]): Mistake[] {
  return profiles.flatMap(({ name, platform, cloud, baseUrl, capabilities, devices, at }) => {
    // The port may still be a variable.
    const isLocal = (url = ''): boolean => isOnThisMachine(url.replace(/\$\{port\.[^}]*\}/g, '1'))
    if (!cloud || platform !== 'web' || !isLocal(baseUrl) || isLocal(cloud.hub)) return []
    const { program, option } = tunnels[cloud.name]
    if (namesTunnel(capabilities) || (typeof devices === 'object' && devices.every(namesTunnel))) return []
    return {
      at: at.server ?? at.platform,
      cause: `The "baseUrl" of ${name} is on this machine, which ${cloudFacts[cloud.name].title} cannot reach without a tunnel.`,
      remedy: `Start ${program}, for example under "start:", and add this to "capabilities":  ${option}`,
    }
  })
}

const tunnels = {
  browserstack: { program: 'BrowserStack Local', option: 'bstack:options: { local: true }' },
  saucelabs: { program: 'Sauce Connect', option: 'sauce:options: { tunnelName: NAME }' },
  lambdatest: { program: "LambdaTest's tunnel", option: 'LT:Options: { tunnel: true }' },
}

function namesTunnel(capabilities: Json): boolean {
  return /"((browserstack\.)?local|tunnel(Name|Identifier)?)":(?!"?false)/.test(JSON.stringify(capabilities))
}
