// The versions of Appium and its drivers that fit together.

/** The newest drivers need Appium 4, and that needs a newer Node.js than Trellis does. */
export function appiumInstallCommand(driver: string): string {
  const { devDependencies, peerDependencies } = module.require('../../package.json') as Record<string, Ranges>
  const specs = ['appium', `appium-${driver}-driver`].map((name) => {
    const major = /\d+/.exec(devDependencies?.[name] ?? peerDependencies?.[name] ?? '')?.[0]
    return `${name}@${major ?? 'latest'}`
  })
  return `npm install --save-dev ${specs.join(' ')}`
}

type Ranges = Partial<Record<string, string>> | undefined
