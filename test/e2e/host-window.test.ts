import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import type { DesktopBridge } from '../../src/contract/host'
import { type App, canLaunch, launch, projectRoot } from '../support/launch'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { exposeHost } from './host-support'

declare const icebreakerDesktop: DesktopBridge<File>

describe.skipIf(!canLaunch('electron'))('the desktop window', () => {
  let scratch: string
  let home: string
  let app: App

  async function open(flags: string[] = []): Promise<void> {
    app = await launch('electron', { home, flags })
    await exposeHost(app.page)
  }

  const clickMenu = (id: string) =>
    app.electron!.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()!.getMenuItemById(id)!.click(), id)

  beforeEach(() => {
    scratch = scratchFolder()
    home = join(scratch, 'home')
  })

  afterEach(() => app.close())

  it('keeps the page away from Node, and its own files in one folder of the store', async () => {
    await open()
    expect(app.page.url()).toMatch(/^app:\/\/icebreaker\//)
    expect(await app.page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
    expect(await app.page.evaluate(async () => (await fetch('/..%2fmain/cli.js')).status)).toBe(404)
    expect(await app.electron!.evaluate(({ app }) => app.getPath('sessionData'))).toBe(join(home, 'window'))
    expect(readdirSync(join(home, 'window'))).toContain('SingletonLock')
  })

  it('stays on its page and reaches no server', async () => {
    const answer = vi.fn()
    const server = createServer(answer).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close().closeAllConnections())
    await once(server, 'listening')
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
    await open()
    const outcome = await app.page.evaluate(async (url) => {
      const popup = window.open(url)
      location.href = url
      return {
        popup,
        fetched: await fetch(url, { mode: 'no-cors' }).then(
          () => true,
          () => false,
        ),
      }
    }, url)
    expect(outcome).toEqual({ popup: null, fetched: false })
    await expect(app.electron!.evaluate(({ net }, url) => net.fetch(url), url)).rejects.toThrow('BLOCKED')
    expect(await app.page.evaluate('location.protocol')).toBe('app:')
    expect(await app.openedLinks()).toEqual([])
    expect(answer).not.toHaveBeenCalled()
  })

  it('asks the network for nothing, not even a dictionary', async () => {
    const log = join(scratch, 'network.json')
    await open([`--log-net-log=${log}`])
    await app.page.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus())
    await app.page.keyboard.type('mispeled words ')
    await app.page.evaluate(() => host.call('datasets.demo', {}))
    await app.close()
    const events = readFileSync(log, 'utf8').split('"events":')[1]
    expect(events.match(/https?:\/\/[^"]+/g)).toBeNull()
  })

  it('answers no other window', async () => {
    await open()
    const opened = app.page.context().waitForEvent('page')
    await app.electron!.evaluate(async ({ BrowserWindow, app }) => {
      const preload = `${app.getAppPath()}/out/preload/preload.cjs`
      await new BrowserWindow({ webPreferences: { preload } }).loadURL('app://icebreaker/')
    })
    const call = (await opened).evaluate(() => icebreakerDesktop.call('datasets.list', {}).result)
    await expect(call).rejects.toThrow('only its own page')
  })

  it('takes no path from a dropped file that the page made up', async () => {
    await open()
    const result = await app.page.evaluate(
      (path) =>
        icebreakerDesktop.takeDrop([Object.defineProperty(new File([], 'a'), 'path', { value: path })]),
      join(projectRoot, 'package.json'),
    )
    expect(result).toEqual({ ok: true, value: null })
  })

  it('gives its frame the theme that was chosen, and opens in it next time', async () => {
    await open()
    await app.page.getByLabel('Dark').check()
    await expect.poll(() => app.electron!.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe('dark')
    await app.close()
    await open()
    const background = await app.electron!.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].getBackgroundColor(),
    )
    expect(background).toBe('#0D151C')
  })

  it('says why a file could not be saved', async () => {
    await open()
    await app.electron!.evaluate(
      ({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath })
      },
      join(scratch, 'gone/list.csv'),
    )
    const result = await app.page.evaluate(() =>
      host.save({ name: 'list.csv', mediaType: 'text/csv', text: '' }),
    )
    expect(result).toMatchObject({
      error: { kind: 'input', message: expect.stringContaining('folder does not exist') },
    })
  })

  it('sends menu commands to the page, and has none in participant mode', async () => {
    await open()
    const commands = await app.page.evaluateHandle(() => {
      const heard: string[] = []
      host.onMenu((command) => heard.push(command))
      return heard
    })
    await clickMenu('show-data')
    await expect.poll(() => commands.jsonValue()).toEqual(['show-data'])

    const menuIds = () =>
      app.electron!.evaluate(({ Menu }) =>
        Menu.getApplicationMenu()!.items.flatMap(({ submenu }) =>
          submenu!.items.flatMap(({ id }) => id ?? []),
        ),
      )
    await app.page.evaluate(() => host.setParticipantMode(true))
    await expect.poll(menuIds).toEqual(['zoom-in', 'zoom-out', 'zoom-reset'])
    await app.page.evaluate(() => host.setParticipantMode(false))
    await expect.poll(menuIds).toContain('open-file')
  })

  it('remembers its place, size and zoom', async () => {
    const bounds = { x: 40, y: 60, width: 900, height: 640 }
    const state = () =>
      app.electron!.evaluate(({ BrowserWindow }) => {
        const [window] = BrowserWindow.getAllWindows()
        return { ...window.getBounds(), zoom: Math.round(window.webContents.getZoomFactor() * 100) }
      })
    await open()
    await app.electron!.evaluate(
      ({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds),
      bounds,
    )
    for (const id of ['zoom-in', 'zoom-in']) await clickMenu(id)
    await expect.poll(state).toEqual({ ...bounds, zoom: 125 })
    await app.close()
    await open()
    await expect.poll(state).toEqual({ ...bounds, zoom: 125 })
  })

  it('loads its page again after a crash', async () => {
    await open()
    const title = await app.electron!.evaluate(async ({ BrowserWindow }) => {
      const page = BrowserWindow.getAllWindows()[0].webContents
      process.kill(page.getOSProcessId(), 'SIGKILL')
      await new Promise<void>((resolve) => page.once('did-finish-load', () => resolve()))
      return page.executeJavaScript('document.title')
    })
    expect(title).toContain('Icebreaker')
  })

  it('is opened only once for a store', async () => {
    await open()
    const second = commandLine(home).start('open')
    onTestFinished(() => void second.child.kill())
    expect(await second.outcome).toMatchObject({ stdout: 'Icebreaker is already open.\n', code: 0 })
    expect(app.page.context().pages()).toHaveLength(1)
  })

  it('opens where the store cannot be, to say so', async () => {
    writeFileSync(home, 'a file, not a folder')
    await open()
    expect(await app.page.evaluate(() => host.call('datasets.demo', {}))).toMatchObject({
      error: { kind: 'store' },
    })
  })
})
