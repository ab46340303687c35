// Finds Java, and knows how to start it quickly.
import { join } from 'node:path'
import { findExecutable } from './executables'

/** In JAVA_HOME, and then on the PATH, as Appium and Allure look. */
export function findJava({ JAVA_HOME, PATH }: NodeJS.ProcessEnv): string | undefined {
  const inHome = JAVA_HOME ? [join(JAVA_HOME, 'bin', process.platform === 'win32' ? 'java.exe' : 'java')] : []
  return findExecutable([...inHome, 'java'], PATH)
}

export const javaOptions = ['-Dfile.encoding=UTF-8', '-XX:+IgnoreUnrecognizedVMOptions', '-XX:TieredStopAtLevel=1']
