// The editor's configuration for a suite: what `trellis init` writes to .vscode/settings.json and tsconfig.json.

/** Where the build puts the schemas and the list of built-in steps, from the top of the package. */
export const editorFolder = 'dist/editor/generated'

/** For the Cucumber and YAML extensions of VS Code. `trellis` is the package's folder, from the suite's. */
export function editorSettings(trellis = 'node_modules/trellis-bdd'): Record<string, unknown> {
  const folder = trellis === '.' ? editorFolder : `${trellis}/${editorFolder}`
  return {
    'cucumber.features': ['features/**/*.feature'],
    'cucumber.glue': ['step-definitions/**/*.{ts,js}', 'features/**/*.{ts,js}', `${folder}/built-in-steps.js`],
    'yaml.schemas': {
      [`./${folder}/locators.schema.json`]: ['locators/**/*.yaml', 'locators/**/*.yml'],
      [`./${folder}/profile.schema.json`]: ['profiles/**/*.yaml', 'profiles/**/*.yml'],
      [`./${folder}/trellis.schema.json`]: ['trellis.yaml'],
    },
  }
}

/** Only editors and `tsc` read it: a run compiles each file by itself, with no type check. */
export function suiteTsconfig(): Record<string, unknown> {
  return {
    compilerOptions: {
      target: 'ES2023',
      // Takes imports with and without an extension, in CommonJS and ES module projects alike, as a run does.
      module: 'Preserve',
      strict: true,
      noImplicitOverride: true,
      skipLibCheck: true,
      noEmit: true,
    },
    include: ['.trellis/types.d.ts', 'step-definitions', 'pages'],
  }
}
