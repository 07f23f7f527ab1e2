import {
  type BrowserWindow,
  ipcMain,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
  nativeTheme,
} from 'electron'
import type { Choice } from '../src/contract/host'
import type { ExportedFile, InputOf, OperationName } from '../src/contract/operations'
import type { Inbox } from '../src/hosts/http/inbox'
import { settle } from '../src/common/errors'
import { destinationIn } from '../src/export/site/folder'
import type { Service } from '../src/service/service'
import { CHANNELS } from './channels'
import { choosePath, gatherDrop, saveFile } from './files'
import { openLink } from './lockdown'
import { setMenu } from './menu'
import { PAGE_URL } from './protocol'
import { showSite } from './site'
import { themeShape } from './window-state'

/** Answers the window's page, and nothing else. */
export function connectPage(window: BrowserWindow, service: Service, inbox: Inbox): void {
  const page = window.webContents
  const running = new Map<number, AbortController>()
  const siteFolders = new Map<string, string>()

  const isFromPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    sender === page && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_URL)

  function answer<Args extends unknown[]>(channel: string, handler: (...args: Args) => unknown): void {
    ipcMain.handle(channel, (event, ...args) => {
      if (!isFromPage(event)) throw new Error('Icebreaker answers only its own page.')
      return handler(...(args as Args))
    })
  }

  function hear<Args extends unknown[]>(channel: string, listener: (...args: Args) => void): void {
    ipcMain.on(channel, (event, ...args) => isFromPage(event) && listener(...(args as Args)))
  }

  const grant = (path: string | undefined) => (path ? inbox.track(service.grant(path), path) : null)

  async function choose(what: Choice) {
    const picked = await choosePath(window, what)
    if (!picked || what !== 'site') return grant(picked)
    const folder = destinationIn(picked)
    const handle = service.grant(folder)
    siteFolders.set(handle.token, folder)
    return handle
  }

  // The service checks the name and the input.
  answer(CHANNELS.call, async (id: number, name: OperationName, input: InputOf<OperationName>) => {
    const caller = new AbortController()
    running.set(id, caller)
    const result = await service.call(name, input, {
      signal: caller.signal,
      onProgress: (progress) =>
        caller.signal.aborted || page.isDestroyed() || page.send(CHANNELS.progress, id, progress),
    })
    // A page that was loaded again numbers its calls from the start.
    if (running.get(id) === caller) running.delete(id)
    return result
  })
  answer(CHANNELS.choose, (what: Choice) => settle(() => choose(what)))
  answer(CHANNELS.showSite, (token: string, part: 'page' | 'folder') =>
    settle(() => showSite(siteFolders.get(token), part)),
  )
  answer(CHANNELS.takeDrop, (paths: string[]) => settle(async () => grant(await gatherDrop(paths, inbox))))
  answer(CHANNELS.save, (file: ExportedFile) => settle(() => saveFile(window, file)))
  hear(CHANNELS.cancel, (id: number) => running.get(id)?.abort())
  hear(CHANNELS.release, (token: string) => void inbox.release(token))
  hear(CHANNELS.openLink, openLink)
  hear(CHANNELS.participantMode, (on: boolean) => setMenu(window, { participantMode: on }))
  hear(CHANNELS.theme, (theme: unknown) => (nativeTheme.themeSource = themeShape.parse(theme)))

  // No one is left to wait for the work of a page that has gone.
  const cancelAll = () => running.forEach((caller) => caller.abort())
  page.on('did-navigate', cancelAll).on('render-process-gone', cancelAll).on('destroyed', cancelAll)
}
