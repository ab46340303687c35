// Light or dark: the system's choice, until the user makes another.
import { atom, remembered } from '../kit/atom'

export const theme = atom<'light' | 'dark'>('light')

export function switchTheme(): void {
  const other = theme.value === 'dark' ? 'light' : 'dark'
  chosen.set(other === systems() ? 'system' : other)
}

const chosen = remembered<'system' | 'light' | 'dark'>('theme', 'system')
const prefersDark = matchMedia('(prefers-color-scheme: dark)')

function systems(): 'light' | 'dark' {
  return prefersDark.matches ? 'dark' : 'light'
}

function apply(): void {
  theme.set(chosen.value === 'system' ? systems() : chosen.value)
  document.documentElement.dataset.theme = theme.value
}

chosen.subscribe(apply)
prefersDark.addEventListener('change', apply)
apply()
