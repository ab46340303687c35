// Runs Tesseract: one thread a language, which holds the process open only while it reads.
import { type Worker as Thread } from 'node:worker_threads'
import type Tesseract from 'tesseract.js'
import { type Language, languageFolder, loadTesseract } from '../libraries'

type Engine = Tesseract.Worker & { readonly worker: Thread }

const engines = new Map<Language, Engine>()
let queue: Promise<unknown> = Promise.resolve()

export function recognise(png: Buffer, language: Language): Promise<Tesseract.Line[]> {
  const lines = queue.then(async () => {
    const engine = engines.get(language) ?? (await start(language))
    engine.worker.ref()
    try {
      const { data } = await engine.recognize(png, {}, { text: false, blocks: true })
      return (data.blocks ?? []).flatMap((block) => block.paragraphs).flatMap((paragraph) => paragraph.lines)
    } catch (cause) {
      engines.delete(language)
      await engine.terminate()
      throw new Error(`Tesseract could not read the screen: ${String(cause)}`, { cause })
    } finally {
      engine.worker.unref()
    }
  })
  queue = lines.catch(() => undefined)
  return lines
}

async function start(language: Language): Promise<Engine> {
  const { createWorker, OEM, PSM } = loadTesseract()
  const engine = (await createWorker(language, OEM.LSTM_ONLY, {
    langPath: languageFolder(language),
    cacheMethod: 'none',
    // Without a handler, a failed job is also thrown where nothing can catch it.
    errorHandler: () => undefined,
  })) as Engine
  await engine.setParameters({
    tessedit_pageseg_mode: PSM.SPARSE_TEXT,
    user_defined_dpi: '300',
    debug_file: '/dev/null',
  })
  engines.set(language, engine)
  return engine
}
