import type {
  CallOptions,
  Envelope,
  ExportedFile,
  FileHandle,
  InputOf,
  OperationName,
  OutputOf,
} from './operations'

export type MenuCommand =
  | 'open-file'
  | 'open-folder'
  | 'new-session'
  | 'back-up'
  | 'show-rate'
  | 'show-lists'
  | 'show-compare'
  | 'show-studies'
  | 'show-data'
  | 'show-help'

export type Theme = 'system' | 'light' | 'dark'

/** What a page asks of its surroundings, in Electron and in a browser alike. */
export interface Host<Drop> {
  readonly kind: 'desktop' | 'browser'
  /** Never rejects. `input` may hold reactive proxies. */
  call<Name extends OperationName>(
    name: Name,
    input: InputOf<Name>,
    options?: CallOptions,
  ): Promise<Envelope<OutputOf<Name>>>
  /** Null when the user closes the dialog. Progress is that of a browser's upload. */
  choose(what: 'file' | 'folder', options?: CallOptions): Promise<Envelope<FileHandle | null>>
  /** A folder to write into. Only the desktop has one; a browser gives null. */
  chooseDestination(): Promise<Envelope<FileHandle | null>>
  /** Likewise for a site. Where the folder that is picked holds other files, it gives one inside that. */
  chooseSiteFolder(): Promise<Envelope<FileHandle | null>>
  /** Opens the example page of a site in such a folder, or shows the folder. */
  showSite(folder: FileHandle, part: 'page' | 'folder'): Promise<Envelope<null>>
  /** Must be called before the drop event's handler returns. */
  takeDrop(drop: Drop, options?: CallOptions): Promise<Envelope<FileHandle | null>>
  /**
   * Removes the copy that an upload, or a drop of several files, made. Call it once no operation needs the handle,
   * whether the file was used or refused. It never touches a file of the user's own.
   */
  release(handle: FileHandle): void
  /** Gives the name that it was saved under, or null when the user closes the dialog. */
  save(file: ExportedFile): Promise<Envelope<string | null>>
  /** Opens an IMDb, TMDB or GroupLens page in the system's browser. */
  openLink(url: string): void
  onMenu(listener: (command: MenuCommand) => void): void
  /** Hides the menus that lead out of a study. */
  setParticipantMode(on: boolean): void
  /** So that the title bar, menus and file dialogs match the page. */
  setTheme(theme: Theme): void
}
