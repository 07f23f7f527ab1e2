import type { MenuCommand, Theme } from './host'
import type { Envelope, ExportedFile, FileHandle, Progress } from './operations'

/** One line of the browser host's reply to a call: any number of progress lines, then the result. */
export type ReplyLine = { progress: Progress } | { result: Envelope<unknown> }

/** What Electron's preload script gives the page. */
export interface DesktopBridge<DroppedFile> {
  call(
    name: string,
    input: unknown,
    onProgress?: (progress: Progress) => void,
  ): { result: Promise<Envelope<unknown>>; cancel(): void }
  choose(what: 'file' | 'folder' | 'destination'): Promise<Envelope<FileHandle | null>>
  chooseSiteFolder(): Promise<Envelope<FileHandle | null>>
  showSite(token: string, part: 'page' | 'folder'): Promise<Envelope<null>>
  takeDrop(files: DroppedFile[]): Promise<Envelope<FileHandle | null>>
  release(token: string): void
  save(file: ExportedFile): Promise<Envelope<string | null>>
  openLink(url: string): void
  onMenu(listener: (command: MenuCommand) => void): void
  setParticipantMode(on: boolean): void
  setTheme(theme: Theme): void
}
