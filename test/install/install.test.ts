import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { projectRoot } from '../support/launch'
import { lacks } from '../support/platform'
import { NEEDS_OLDER_SQLITE, OLDER_SQLITE, openSandbox, type Sandbox } from './sandbox'

/** Twelve people like a and b and dislike c and d. Asking about one of each pair leaves Ψ = 12. */
const RATINGS = Array.from(
  { length: 200 },
  (_, user) => `${user},a,5\n${user},b,5\n${user},c,1\n${user},d,1\n`,
)
const PSI = 200
const TSC = join(projectRoot, 'node_modules/typescript/bin/tsc')

const skipped = lacks('POSIX', 'installing')
let sandbox: Sandbox
let ratings: string
const sources = { tarball: '', 'git URL': `git+${pathToFileURL(projectRoot)}` }

beforeAll(async () => {
  sandbox = await openSandbox()
  ratings = join(sandbox.folder('data'), 'ratings.csv')
  writeFileSync(ratings, ['user,item,rating\n', ...RATINGS].join(''))
  const clone = sandbox.folder('packed')
  await sandbox.run(clone, 'git', 'clone', projectRoot, '.')
  const [{ filename }] = JSON.parse(await sandbox.run(clone, 'npm', 'pack', '--json'))
  sources.tarball = join(clone, filename)
})

afterAll(() => sandbox.close())

/** Loads the page and its script, and chooses movies from the demo, which takes SQLite and a worker. */
async function expectWorkingApp(url: URL): Promise<void> {
  const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())![1]
  expect((await fetch(new URL(script, url))).status).toBe(200)
  const call = async (name: string, input: object) => {
    const headers = {
      origin: url.origin,
      authorization: `Bearer ${url.searchParams.get('token')}`,
      'content-type': 'application/json',
    }
    const response = await fetch(`${url.origin}/api/call`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ name, input }),
    })
    const { result } = JSON.parse((await response.text()).trim().split('\n').at(-1)!)
    expect(result).toMatchObject({ ok: true })
    return result.value
  }
  const demo = await call('datasets.demo', {})
  expect((await call('lists.select', { data: { dataset: demo.id }, budget: 5 })).items).toHaveLength(5)
}

async function expectWorkingCommand(command: string): Promise<void> {
  const elsewhere = sandbox.folder('data')
  const list = await sandbox.run(elsewhere, command, 'select', ratings, '--budget', '2', '--format', 'json')
  expect(JSON.parse(list).psi.value).toBe(PSI)
  const app = await sandbox.serve(elsewhere, [command, 'open'], { DISPLAY: 'unused' })
  await expectWorkingApp(app.url).finally(app.stop)
  expect(app.output()).toContain('Electron is not installed')
}

/** Where SQLite comes ready-built, the other binding is not so much as unpacked. */
function expectSqliteForThisNode(installed: string): void {
  expect(existsSync(join(installed, OLDER_SQLITE, 'node_modules'))).toBe(NEEDS_OLDER_SQLITE)
  expect(existsSync(join(installed, 'node_modules/better-sqlite3/build'))).toBe(false)
  expect(sandbox.downloads.filter((url) => url.includes('better-sqlite3-v'))).toEqual([])
}

/** Without npm's heading, and its remarks on this computer's settings. */
const linesOf = (output: string): string[] =>
  output.split('\n').filter((line) => !/^($|> |npm warn Unknown \w+ config)/.test(line))

describe.skipIf(skipped)('npm start in a fresh clone', () => {
  let clone: string
  beforeAll(() => sandbox.run((clone = sandbox.folder('clone')), 'git', 'clone', projectRoot, '.'))

  const failure = (env: NodeJS.ProcessEnv = {}): Promise<string> =>
    sandbox.serve(clone, ['npm', 'start'], env).then(
      (app) => app.stop().then(() => 'It started.'),
      (error: Error) => error.message,
    )

  it('shows why the packages cannot be installed', async () => {
    const output = await failure({
      npm_config_registry: sandbox.mirror,
      npm_config_cache: sandbox.folder('cache'),
    })
    expect(output).toMatch(/404 Not Found[^]*could not be installed/)
  })

  it('installs, builds and, without a display, serves the app', async () => {
    const app = await sandbox.serve(clone, ['npm', 'start'])
    await expectWorkingApp(app.url).finally(app.stop)
    expect(linesOf(app.output())).toEqual([
      'Installing packages.',
      ...(NEEDS_OLDER_SQLITE ? [expect.stringContaining('Setting up SQLite')] : []),
      'Building Icebreaker.',
      expect.stringContaining('there is no display'),
      expect.stringContaining('Open Icebreaker'),
      'Press Ctrl+C to stop it.',
    ])
    expectSqliteForThisNode(clone)
    expect(await sandbox.run(clone, 'git', 'status', '--porcelain')).toBe('')
  })

  it('does neither again, and serves the app when Electron cannot be downloaded', async () => {
    const madeAt = () =>
      ['node_modules/vue/package.json', 'out/main/cli.js'].map((path) => statSync(join(clone, path)).ctimeMs)
    const before = madeAt()
    const app = await sandbox.serve(clone, ['npm', 'start'], { DISPLAY: 'unused' })
    await expectWorkingApp(app.url).finally(app.stop)
    expect(app.output()).toContain('could not be downloaded')
    expect(sandbox.downloads.at(-1)).toMatch(/electron-v.*\.zip$/)
    expect(madeAt()).toEqual(before)
  })

  it('shows why the build fails', async () => {
    writeFileSync(join(clone, 'src/service/worker/main.ts'), "import './mislaid'")
    expect(await failure()).toMatch(/resolve.*mislaid/)
    await expect(sandbox.run(clone, 'npm', 'run', 'build')).rejects.toThrow(/resolve.*mislaid/)
  })

  it.runIf(NEEDS_OLDER_SQLITE)('shows why SQLite cannot be compiled for an older Node', async () => {
    rmSync(join(clone, OLDER_SQLITE, 'node_modules'), { recursive: true })
    const output = await failure({
      npm_config_build_from_source: 'true',
      npm_config_nodedir: sandbox.folder('no headers'),
    })
    expect(output).toMatch(/gyp ERR![^]*Use Node 22.14 or later/)
  })
})

// Older Node has its compiler, and would only repeat the other tests.
it.skipIf(skipped || NEEDS_OLDER_SQLITE)(
  'npm install and npm ci work in a clone, and after each other',
  async () => {
    const clone = sandbox.folder('plain')
    await sandbox.run(clone, 'git', 'clone', projectRoot, '.')
    // The first rewrites the lock file that the second reads.
    for (const command of ['install', 'ci']) {
      await sandbox.run(clone, 'npm', command)
      expectSqliteForThisNode(clone)
    }
    await sandbox.run(clone, 'node', 'out/main/cli.js', 'import', ratings, '--name', 'plain')
  },
)

describe.skipIf(skipped).each(['tarball', 'git URL'] as const)('the %s', (source) => {
  // Each install from git is a whole build. Older Node differs only in its SQLite, which one of them shows.
  const onlyOnce = source === 'git URL' && NEEDS_OLDER_SQLITE

  it(onlyOnce ? 'installs globally' : 'installs globally, and again over itself', async () => {
    const prefix = sandbox.folder(`global ${source}`)
    for (let round = 0; round < (onlyOnce ? 1 : 2); round++) {
      const approval = round === 1 && source === 'tarball' ? ['--allow-scripts=icebreaker'] : []
      await sandbox.run(
        prefix,
        'npm',
        'install',
        '--global',
        '--prefix',
        prefix,
        ...approval,
        sources[source],
      )
      await expectWorkingCommand(join(prefix, 'bin/icebreaker'))
      expectSqliteForThisNode(join(prefix, 'lib/node_modules/icebreaker'))
    }
  })

  describe.skipIf(onlyOnce)('as a dependency', () => {
    let project: string
    beforeAll(async () => {
      project = sandbox.folder(`project with ${source}`)
      writeFileSync(join(project, 'package.json'), '{ "private": true }')
      await sandbox.run(project, 'npm', 'install', sources[source])
    })

    it('gives the command', () => expectWorkingCommand(join(project, 'node_modules/.bin/icebreaker')))

    it('gives the examples', () =>
      expect(readdirSync(join(project, 'node_modules/icebreaker/examples'))).toEqual(
        expect.arrayContaining(['recommender.py', 'serve-client.py', 'serve-client.sh']),
      ))

    it.runIf(source === 'tarball')('installs again from the project’s lock file', async () => {
      await sandbox.run(project, 'npm', 'ci')
      await expectWorkingCommand(join(project, 'node_modules/.bin/icebreaker'))
      expectSqliteForThisNode(join(project, 'node_modules/icebreaker'))
    })

    it.each([
      ['require', 'cts', 'cjs'],
      ['import', 'mts', 'mjs'],
    ])('gives the library and its types by %s', async (_, typed, compiled) => {
      writeFileSync(
        join(project, `main.${typed}`),
        `import { openIcebreaker, type ScoredList } from 'icebreaker'
        const icebreaker = openIcebreaker()
        icebreaker.select(${JSON.stringify(ratings)}, { budget: 2 }).then((list: ScoredList) => console.log(list.psi.value))
        // @ts-expect-error A budget is a number.
        const misuse = () => icebreaker.select('ratings.csv', { budget: 'two' })`,
      )
      await sandbox.run(project, 'node', TSC, '--strict', '--module', 'node16', `main.${typed}`)
      expect(await sandbox.run(project, 'node', `main.${compiled}`)).toBe(`${PSI}\n`)
    })

    it('gives the element with its types, its worker and its languages, and the React example', async () => {
      writeFileSync(
        join(project, 'element.mts'),
        `import 'icebreaker/element'
        import type { OnboardingProperties } from 'icebreaker/element'
        // @ts-expect-error An id is text.
        const misuse: OnboardingProperties = { ban: [1] }
        const restart = () => document.createElement('icebreaker-onboarding').restart()
        console.log(typeof customElements)`,
      )
      await sandbox.run(project, 'node', TSC, '--strict', '--module', 'node16', 'element.mts')
      expect(await sandbox.run(project, 'node', 'element.mjs')).toBe('undefined\n')
      for (const folder of ['out/element', 'examples/react']) {
        const filesIn = (root: string) => readdirSync(join(root, folder), { recursive: true }).sort()
        expect(filesIn(join(project, 'node_modules/icebreaker'))).toEqual(filesIn(sandbox.folder('packed')))
      }
    })

    describe.runIf(source === 'tarball')('with an exported model', () => {
      const command = 'node_modules/.bin/icebreaker'
      const request = { like: ['a'], dislike: ['c'], top: 1 }
      beforeAll(() => sandbox.run(project, command, 'export-model', ratings, '--output', 'pairs.model'))

      it('gives the runtime and its types by require and by import', async () => {
        const program = `import { InputError, loadModel, type Recommendation } from 'icebreaker/runtime'
          declare const process: { getBuiltinModule(name: 'fs'): { readFileSync(path: string): Uint8Array } }
          loadModel(process.getBuiltinModule('fs').readFileSync('pairs.model')).then((model) => {
            const [best]: Recommendation[] = model.recommend(${JSON.stringify(request)}).items
            try {
              // @ts-expect-error An id is text.
              model.next({ like: [1] })
            } catch (error) {
              console.log(best.id, error instanceof InputError)
            }
          })`
        const typed = ['runtime.cts', 'runtime.mts']
        for (const name of typed) writeFileSync(join(project, name), program)
        await sandbox.run(project, 'node', TSC, '--strict', '--module', 'node16', ...typed)
        for (const compiled of ['runtime.cjs', 'runtime.mjs'])
          expect(await sandbox.run(project, 'node', compiled)).toBe('b true\n')
      })

      it('serves it', async () => {
        const { url, stop } = await sandbox.serve(project, [command, 'serve', 'pairs.model'])
        const ask = async (path: string, init?: RequestInit) => (await fetch(new URL(path, url), init)).json()
        const replies = Promise.all([
          ask('/v1/recommend', { method: 'POST', body: JSON.stringify(request) }),
          ask('/openapi.json'),
        ])
        const [exitCode] = await replies.then(stop, stop)
        expect(await replies).toMatchObject([{ items: [{ id: 'b' }] }, { paths: { '/v1/next': {} } }])
        expect(exitCode).toBe(0)
      })
    })
  })
})
