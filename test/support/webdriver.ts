// Playwright drives only its own builds of Firefox and WebKit. The system's take WebDriver, which is JSON over HTTP.
import { spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { createInterface } from 'node:readline'
import { vi } from 'vitest'
import { executables, onPath, QUIET_FLAGS } from './executables'
import { scratchFolder } from './scratch'
import { PATIENCE_MS } from './window'

const DRIVERS = {
  Chromium: {
    program: 'chromedriver',
    variable: 'ICEBREAKER_CHROMEDRIVER',
    options: {
      'goog:chromeOptions': {
        binary: executables.chromium,
        args: ['--headless', '--no-sandbox', '--disable-dev-shm-usage', ...QUIET_FLAGS],
      },
    },
  },
  Firefox: {
    program: 'geckodriver',
    variable: 'ICEBREAKER_GECKODRIVER',
    options: {
      'moz:firefoxOptions': {
        args: ['-headless'],
        prefs: {
          'network.dns.disabled': true,
          'network.proxy.allow_bypass': false,
          'network.proxy.failover_direct': false,
        },
      },
    },
  },
  WebKit: { program: 'WebKitWebDriver', variable: 'ICEBREAKER_WEBKITDRIVER', options: {} },
}

export type BrowserName = keyof typeof DRIVERS
export const BROWSERS = Object.keys(DRIVERS) as BrowserName[]
export const KEYS = { enter: '\uE007', right: '\uE014' }

const driverOf = (name: BrowserName) => process.env[DRIVERS[name].variable] || onPath(DRIVERS[name].program)

/** For `describe.skipIf(!canDrive(name))`. Says what is skipped. */
export function canDrive(name: BrowserName): boolean {
  const { program, variable } = DRIVERS[name]
  if (!driverOf(name))
    console.warn(
      `Skipping the journey in ${name}: put ${program} on PATH, or its path in ${variable} to run it.`,
    )
  return Boolean(driverOf(name))
}

async function startHangingUp() {
  const server = createServer((socket) => socket.destroy())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { port: (server.address() as AddressInfo).port, close: () => once(server.close(), 'close') }
}

/** Opens a browser with a new profile. `atEnd` gets what must be done afterwards, the last first. */
export async function drive(name: BrowserName, atEnd: (tidy: () => Promise<unknown>) => void) {
  let log = ''
  async function start(program: string, args: string[], options: SpawnOptions = {}) {
    const child = spawn(program, args, options)
    for (const stream of [child.stdout!, child.stderr!]) stream.on('data', (text) => (log += text))
    await once(child, 'spawn')
    const exited = once(child, 'exit')
    atEnd(() => (child.kill(), exited))
    return child
  }

  const home = scratchFolder()
  const env: NodeJS.ProcessEnv = { PATH: process.env.PATH, HOME: home, TMPDIR: home }
  if (name === 'WebKit') {
    // It cannot run headless, and on a shared display its window would take the focus from others.
    const display = await start('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x1100x24'])
    const [number] = await once(createInterface(display.stdout!), 'line')
    env.DISPLAY = `:${number}`
  }

  // Whatever a browser asks of other hosts, such as updates and telemetry, ends here.
  const deadEnd = await startHangingUp()
  atEnd(deadEnd.close)
  const proxy = `127.0.0.1:${deadEnd.port}`

  // WebKit's driver cannot choose a port for itself.
  const { port, close: vacate } = await startHangingUp()
  await vacate()
  await start(driverOf(name)!, [`--port=${port}`], { env })

  async function call<Value>(method: string, path: string, body?: object): Promise<Value> {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    }).catch((cause) => {
      throw new Error(`${name} did not answer ${path}.\n${log}`, { cause })
    })
    const { value } = await response.json()
    if (!response.ok) throw new Error(`${name} refused ${path}: ${value.error}. ${value.message}\n${log}`)
    return value
  }
  await vi.waitFor(() => call('GET', '/status'), PATIENCE_MS)
  const { sessionId } = await call<{ sessionId: string }>('POST', '/session', {
    capabilities: {
      alwaysMatch: {
        ...DRIVERS[name].options,
        proxy: { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['127.0.0.1'] },
        timeouts: { script: PATIENCE_MS },
      },
    },
  })
  const session = `/session/${sessionId}`
  atEnd(() => call('DELETE', session))
  const post = <Value>(path: string, body = {}) => call<Value>('POST', `${session}/${path}`, body)
  await post('window/rect', { width: 1280, height: 1000 })

  async function perform(source: object) {
    await post('actions', { actions: [source] })
    await call('DELETE', `${session}/actions`)
  }

  return {
    visit: (url: string) => post('url', { url }),
    reload: () => post('refresh'),
    back: () => post('back'),
    /** Runs in the page, so it can use nothing from around it. */
    run: <Args extends unknown[], Value>(script: (...args: Args) => Value, ...args: Args) =>
      post<Awaited<Value>>('execute/sync', { script: `return (${script})(...arguments)`, args }),
    type: (keys: string) =>
      perform({
        type: 'key',
        id: 'keyboard',
        actions: [...keys].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
      }),
    clickAt: (x: number, y: number) =>
      perform({
        type: 'pointer',
        id: 'mouse',
        actions: [
          { type: 'pointerMove', x, y, duration: 0 },
          { type: 'pointerDown', button: 0 },
          { type: 'pointerUp', button: 0 },
        ],
      }),
    screenshot: async () => Buffer.from(await call<string>('GET', `${session}/screenshot`), 'base64'),
  }
}

export type Driven = Awaited<ReturnType<typeof drive>>
