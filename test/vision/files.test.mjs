import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import sharp from 'sharp'
import { pictureProblem } from '../../dist/vision/index.js'
import { draw, write } from './drawing.mjs'

const root = mkdtempSync(join(tmpdir(), 'trellis-vision-'))
after(() => rmSync(root, { recursive: true }))
const built = fileURLToPath(new URL('../../dist/vision', import.meta.url))
const png = draw(120, 40, (pen) => write(pen, 'Hello', 20, 26))

function saved(name, bytes) {
  writeFileSync(join(root, name), bytes)
  return join(root, name)
}

function node(script, args, cwd = root) {
  return execFileSync(process.execPath, ['-e', script, ...args], { cwd, encoding: 'utf8', timeout: 120_000 })
}

test('a whole picture has no problem, and one cut short anywhere has', async () => {
  for (const format of ['png', 'jpeg', 'webp']) {
    const bytes = await sharp(png).toFormat(format).toBuffer()
    assert.equal(pictureProblem(saved('picture', bytes)), undefined)
    for (const length of [12, 30, bytes.length >> 1, bytes.length - 1]) {
      assert.equal(
        pictureProblem(saved('picture', bytes.subarray(0, length)))?.kind,
        'truncated',
        `${format} ${length}`,
      )
    }
  }
})

test('a file that is no picture is named for what it is', () => {
  assert.equal(pictureProblem(join(root, 'absent.png')).kind, 'missing')
  assert.equal(pictureProblem(root).cause, 'is not a file')
  assert.equal(pictureProblem(saved('a.png', '')).kind, 'empty')
  assert.equal(pictureProblem(saved('a.png', 'GIF89a')).kind, 'format')
  assert.match(pictureProblem(saved('a.png', 'version https://git-lfs.github.com/spec/v1')).remedy, /git lfs pull/)
})

test('without the libraries, files are still checked, and the rest names the install command', () => {
  cpSync(built, join(root, 'vision'), { recursive: true })
  const script = `const vision = require('./vision'), image = Buffer.alloc(1)
    console.log(vision.pictureProblem(process.argv[1]))
    const say = (error) => console.log(error instanceof vision.MissingLibraryError, error.message)
    vision.findPicture(image, image).catch(say).then(() => vision.compareScreens(image, image)).catch(say)`
  const output = node(script, [saved('hello.png', png)])
  assert.match(output, /^undefined\ntrue .* needs sharp, which is not installed.\n.*npm install --save-dev sharp\n/)
  assert.match(output, /true .*\n.*npm install --save-dev pixelmatch\n$/)
})

test('a process waits for each reading, then ends by itself and leaves no file', () => {
  const empty = join(root, 'empty')
  mkdirSync(empty)
  const script = `const { readScreen } = require(process.argv[1]), image = fs.readFileSync(process.argv[2])
    const read = (x) => readScreen(image, { region: { x, y: 0, width: 99, height: 40 } })
    read(0).then(() => read(1)).then(({ lines }) => console.log(lines[0].text))`
  assert.equal(node(script, [built, saved('hello.png', png)], empty), 'Hello\n')
  assert.deepEqual(readdirSync(empty), [])
})
