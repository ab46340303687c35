// `node bench/web-stability.mjs [ROUNDS]`: counts wrong verdicts of the @stability web scenarios while all cores are busy.
import { spawn } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { verifyOnWeb } from '../test/web/stage.mjs'

const rounds = Number(process.argv[2] ?? 30)
if (!Number.isInteger(rounds) || rounds < 1) {
  console.error(`"${process.argv[2]}" is not a number of rounds. Try: node bench/web-stability.mjs 30`)
  process.exit(2)
}

// Each spins until its input closes, so that none outlives this process, however that ends.
const spin = `process.stdin.on('end', process.exit).resume()
  setInterval(() => { for (const end = Date.now() + 200; Date.now() < end; ); })`
const burners = Array.from({ length: availableParallelism() }, () => spawn(process.execPath, ['-e', spin]))

const started = Date.now()
const total = { verdicts: 0, mustFail: 0, wrong: 0 }
let begun = 0
// Two at a time, as a run spends much of its time waiting for pages.
await Promise.all(
  [1, 2].map(async () => {
    while (begun < rounds) await runRound(++begun)
  }),
)
for (const burner of burners) burner.stdin.end()

console.log(
  `${total.wrong} wrong verdicts of ${total.verdicts} (${total.mustFail} of those scenarios must fail), ` +
    `in ${rounds} rounds with ${burners.length} cores kept busy.`,
)
process.exitCode = total.wrong > 0 ? 1 : 0

async function runRound(round) {
  const test = async (name, verify) => {
    try {
      await verify()
    } catch (error) {
      total.wrong++
      console.log(`Wrong in round ${round}: ${name}\n${error.message.replace(/^/gm, '  ')}`)
    }
  }
  await test('the run as a whole', async () => {
    const { results } = await verifyOnWeb({ test }, ['features/elements', '--tags', '@stability'])
    total.verdicts += results.length
    total.mustFail += results.filter(({ description = '' }) => description.includes('Fails with')).length
  })
  console.log(
    `Round ${round} of ${rounds}: ${total.wrong} wrong so far, ${Math.round((Date.now() - started) / 1000)} s`,
  )
}
