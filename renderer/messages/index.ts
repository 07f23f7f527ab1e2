export { directionOf, type Language, languageFor, LANGUAGES } from '../../src/contract/screen-languages'
export { checkMessages } from './check'
export type { Message, MessageKey, Messages } from './english'
export { createSay, type Say } from './say'
