// Loads the optional libraries on first use, and says how to install one that is missing.
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { MissingLibraryError } from './errors'

export type Language = 'eng' | 'chi_sim'

export function loadSharp(): typeof import('sharp') {
  return optional('sharp', 'Working with pictures', () => module.require('sharp'))
}

export function loadPixelmatch(): typeof import('pixelmatch').default {
  return optional('pixelmatch', 'Comparing screens', () => module.require('pixelmatch').default)
}

export function loadTesseract(): typeof import('tesseract.js') {
  const packages = 'tesseract.js @tesseract.js-data/eng'
  return optional('tesseract.js', 'Reading text from the screen', () => module.require('tesseract.js'), packages)
}

/** The folder that holds a language's model. */
export function languageFolder(language: Language): string {
  const name = `@tesseract.js-data/${language}`
  return optional(name, `Reading ${language === 'eng' ? 'English' : 'Chinese'} from the screen`, () => {
    const file = require.resolve(`${name}/4.0.0_best_int/${language}.traineddata.gz`)
    // Given a damaged model, tesseract.js never answers and leaves its thread running.
    gunzipSync(readFileSync(file))
    return dirname(file)
  })
}

function optional<T>(name: string, job: string, load: () => T, packages = name): T {
  try {
    return load()
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).split('\n')[0] ?? ''
    const state = reason.startsWith(`Cannot find module '${name}`) ? 'is not installed' : `did not load (${reason})`
    const message = `${job} needs ${name}, which ${state}.\nInstall it: npm install --save-dev ${packages}`
    throw new MissingLibraryError(message, { cause })
  }
}
