/** The names that the preload script and the main process share. */
export const CHANNELS = {
  call: 'call',
  cancel: 'cancel',
  progress: 'progress',
  choose: 'choose',
  showSite: 'show-site',
  takeDrop: 'take-drop',
  release: 'release',
  save: 'save',
  openLink: 'open-link',
  menu: 'menu',
  participantMode: 'participant-mode',
  theme: 'theme',
} as const
