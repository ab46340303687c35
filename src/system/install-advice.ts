// The command that installs a program on this system.
import { existsSync, readFileSync } from 'node:fs'

export type System = 'debian' | 'ubuntu' | 'fedora' | 'arch' | 'alpine' | 'darwin' | 'win32'

export function installCommand(program: keyof typeof commands, system = thisSystem()): string {
  const known: Commands = commands[program]
  return known[system] ?? known.debian
}

/** A Linux that is none of these gets Debian's commands. */
export function thisSystem(): System {
  if (process.platform === 'darwin' || process.platform === 'win32') return process.platform
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : ''
  const family = release.match(/^ID(_LIKE)?=.*/gm)?.join() ?? ''
  return (['ubuntu', 'fedora', 'arch', 'alpine'] as const).find((name) => family.includes(name)) ?? 'debian'
}

type Commands = Partial<Record<System, string>> & { debian: string }

const commands = {
  chrome: {
    debian: 'sudo apt-get install chromium chromium-driver',
    ubuntu: 'sudo snap install chromium',
    fedora: 'sudo dnf install chromium chromedriver',
    arch: 'sudo pacman -S chromium',
    alpine: 'sudo apk add chromium chromium-chromedriver',
    darwin: 'brew install --cask --adopt google-chrome',
    win32: 'winget install Google.Chrome',
  },
  firefox: {
    debian: 'sudo apt-get install firefox-esr',
    ubuntu: 'sudo snap install firefox',
    fedora: 'sudo dnf install firefox',
    arch: 'sudo pacman -S firefox',
    alpine: 'sudo apk add firefox',
    darwin: 'brew install --cask firefox',
    win32: 'winget install Mozilla.Firefox',
  },
  geckodriver: {
    debian: 'cargo install geckodriver',
    ubuntu: 'sudo snap install firefox',
    arch: 'sudo pacman -S geckodriver',
    alpine: 'sudo apk add geckodriver',
    darwin: 'brew install geckodriver',
  },
  java: {
    debian: 'sudo apt-get install default-jre-headless',
    fedora: 'sudo dnf install java-latest-openjdk-headless',
    arch: 'sudo pacman -S jre-openjdk-headless',
    alpine: 'sudo apk add openjdk21-jre-headless',
    darwin: 'brew install --cask temurin',
    win32: 'winget install EclipseAdoptium.Temurin.21.JRE',
  },
  ffmpeg: {
    debian: 'sudo apt-get install ffmpeg',
    fedora: 'sudo dnf install ffmpeg',
    arch: 'sudo pacman -S ffmpeg',
    alpine: 'sudo apk add ffmpeg',
    darwin: 'brew install ffmpeg',
    win32: 'winget install Gyan.FFmpeg',
  },
  androidSdk: {
    debian: 'sudo apt-get install android-sdk',
    fedora: 'flatpak install flathub com.google.AndroidStudio',
    arch: 'flatpak install flathub com.google.AndroidStudio',
    alpine: 'flatpak install flathub com.google.AndroidStudio',
    darwin: 'brew install --cask android-studio',
    win32: 'winget install Google.AndroidStudio',
  },
} satisfies Record<string, Commands>
