import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Progress } from '../src/contract/operations'
import type { DesktopBridge } from '../src/contract/host'
import { CHANNELS } from './channels'

/** Empty for a file that the page made up. Electron had `File.path` before it had `webUtils`. */
function pathOf(file: File): string {
  if (webUtils) return webUtils.getPathForFile(file)
  return file instanceof File ? (file as File & { path: string }).path : ''
}

const progressListeners = new Map<number, ((progress: Progress) => void) | undefined>()
let lastId = 0
ipcRenderer.on(CHANNELS.progress, (_, id, progress) => progressListeners.get(id)?.(progress))

const bridge: DesktopBridge<File> = {
  call(name, input, onProgress) {
    const id = ++lastId
    progressListeners.set(id, onProgress)
    return {
      result: ipcRenderer.invoke(CHANNELS.call, id, name, input).finally(() => progressListeners.delete(id)),
      cancel: () => ipcRenderer.send(CHANNELS.cancel, id),
    }
  },
  choose: (what) => ipcRenderer.invoke(CHANNELS.choose, what),
  showSite: ({ token }, part) => ipcRenderer.invoke(CHANNELS.showSite, token, part),
  takeDrop: (files) => ipcRenderer.invoke(CHANNELS.takeDrop, files.map(pathOf).filter(Boolean)),
  release: ({ token }) => ipcRenderer.send(CHANNELS.release, token),
  save: (file) => ipcRenderer.invoke(CHANNELS.save, file),
  openLink: (url) => ipcRenderer.send(CHANNELS.openLink, url),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_, command) => listener(command)),
  setParticipantMode: (on) => ipcRenderer.send(CHANNELS.participantMode, on),
  setTheme: (theme) => ipcRenderer.send(CHANNELS.theme, theme),
}

contextBridge.exposeInMainWorld('icebreakerDesktop', bridge)
