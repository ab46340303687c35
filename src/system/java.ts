// Finds Java, and knows how to start it quickly.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { variableIn } from './environment'
import { findExecutable } from './executables'

/** In JAVA_HOME, and then on the PATH, as Appium and Allure look. */
export function findJava(env: NodeJS.ProcessEnv): string | undefined {
  const home = variableIn(env, 'JAVA_HOME')
  const java = findExecutable([...(home ? [join(home, 'bin', 'java')] : []), 'java'], variableIn(env, 'PATH'))
  // Every Mac has this one, which only starts the Java that java_home finds.
  const isStub = process.platform === 'darwin' && java === '/usr/bin/java'
  return isStub && spawnSync('/usr/libexec/java_home').status !== 0 ? undefined : java
}

export const javaOptions = ['-Dfile.encoding=UTF-8', '-XX:+IgnoreUnrecognizedVMOptions', '-XX:TieredStopAtLevel=1']
