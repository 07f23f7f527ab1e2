import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { createSay, type Message } from '../../renderer/messages'
import { ENGLISH } from '../../renderer/messages/english'
import { PARTICIPANT_ENGLISH } from '../../renderer/participant/messages/english'

export function tableIn(folder: string, language: string): Record<string, Message> {
  return JSON.parse(readFileSync(resolve(__dirname, '../../renderer', folder, `${language}.json`), 'utf8'))
}

/** For a test to name the controls of a translated screen. */
export const sayIn = (language: string) =>
  createSay(
    () => ({
      language,
      messages: { ...tableIn('messages', language), ...tableIn('participant/messages', language) },
    }),
    { ...ENGLISH, ...PARTICIPANT_ENGLISH },
  )
