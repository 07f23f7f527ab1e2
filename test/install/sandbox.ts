import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { projectRoot } from '../support/launch'

/** What an outer `npm run` adds, and what would let a window open. A user's shell has none of it. */
const INHERITED =
  /^(npm_(?!config_)|npm_config_(local_prefix|global_prefix|prefix)$|NODE_(ENV|PATH)$|VITEST|ICEBREAKER_|(WAYLAND_)?DISPLAY$|PORT$)/

export const OLDER_SQLITE = 'scripts/sqlite-node20'
export const NEEDS_OLDER_SQLITE = Number(process.versions.napi) < 10

/** Offers the checkout's SQLite binding for Node 20 as a prebuilt one, which saves compiling it for each install. */
async function packSqliteBinding(folder: string): Promise<void> {
  if (!NEEDS_OLDER_SQLITE) return
  const load = createRequire(join(projectRoot, OLDER_SQLITE, 'package.json'))
  const driver = dirname(load.resolve('better-sqlite3-node20/package.json'))
  const binding = 'build/Release/better_sqlite3.node'
  const { version } = JSON.parse(readFileSync(join(driver, 'package.json'), 'utf8'))
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`
  await promisify(execFile)('tar', ['-czf', join(folder, name), '-C', driver, binding])
}

/** A folder outside the checkout, in which commands reach the npm registry and no other host. */
export async function openSandbox() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'icebreaker-install-')))
  const downloads: string[] = []
  const emptyMirror = createServer(({ url = '' }, response) => {
    downloads.push(url)
    response.writeHead(404).end()
  }).listen(0, '127.0.0.1')
  await once(emptyMirror, 'listening')
  const mirror = `http://127.0.0.1:${(emptyMirror.address() as AddressInfo).port}/`
  await packSqliteBinding(root)
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    PATH: process.env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, ''),
    ICEBREAKER_HOME: join(root, 'home'),
    ELECTRON_MIRROR: mirror,
    electron_config_cache: join(root, 'electron-cache'),
    npm_config_better_sqlite3_binary_host: mirror,
    npm_config_better_sqlite3_local_prebuilds: root,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  }

  return {
    mirror,
    /** What was asked of the mirror that stands in for other hosts. */
    downloads,
    folder(name: string): string {
      mkdirSync(join(root, name), { recursive: true })
      return join(root, name)
    },
    /** Gives standard output, and throws unless the command succeeds. */
    async run(cwd: string, command: string, ...args: string[]): Promise<string> {
      const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
        throw new Error(`${error.message}\n${error.stdout}`)
      })
      return stdout
    },
    /** Starts a command that serves the app or a model, and waits for its address. */
    async serve(cwd: string, [command, ...args]: string[], extraEnv: NodeJS.ProcessEnv = {}) {
      const child = spawn(command, args, { cwd, env: { ...env, PORT: '0', ...extraEnv }, detached: true })
      const closed = once(child, 'close')
      let output = ''
      const url = await new Promise<URL>((resolve, reject) => {
        child.stderr.on('data', (text) => (output += text))
        child.stdout.on('data', (text) => {
          const found = /(?:browser|Serving) at (http:\S+)\n/.exec((output += text))
          if (found) resolve(new URL(found[1]))
        })
        closed.then(() => reject(new Error(`${command} stopped:\n${output}`)), reject)
      })
      // Ctrl+C signals the whole group, npm and all.
      return { url, output: () => output, stop: () => (process.kill(-child.pid!, 'SIGINT'), closed) }
    },
    close(): void {
      emptyMirror.close()
      rmSync(root, { recursive: true, force: true })
    },
  }
}

export type Sandbox = Awaited<ReturnType<typeof openSandbox>>
