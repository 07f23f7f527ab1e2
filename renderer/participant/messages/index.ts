import { createSay, type Language, type Message, type Say } from '../../messages'
import { ENGLISH } from '../../messages/english'
import type { Vocabulary } from '../../../src/common/words'
import { PARTICIPANT_ENGLISH } from './english'

const ALL_ENGLISH = { ...ENGLISH, ...PARTICIPANT_ENGLISH }
export type ParticipantKey = keyof typeof ALL_ENGLISH

const TABLES = import.meta.glob<Record<string, Message>>(['../../messages/*.json', './*.json'], {
  eager: true,
  import: 'default',
})

/** Says the interview's messages and the participants' own, in a study's language. */
export const participantSay = (
  study: () => { language?: Language; words?: Vocabulary },
): Say<ParticipantKey> =>
  createSay(() => {
    const { language, words } = study()
    const messages = { ...TABLES[`../../messages/${language}.json`], ...TABLES[`./${language}.json`] }
    return { language, words, messages }
  }, ALL_ENGLISH)
