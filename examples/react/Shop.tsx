import type { Messages, Outcome } from 'icebreaker/element'
import { useState } from 'react'
import { Onboarding } from './Onboarding'

const WORDS = {
  en: {
    heading: 'Welcome',
    recent: 'Only since 2000',
    first: 'Start with',
    own: 'Which would you see again?',
  },
  es: { heading: 'Hola', recent: 'Solo desde 2000', first: 'Empieza por', own: '¿Cuáles volverías a ver?' },
}

export interface ShopProps {
  lang: keyof typeof WORDS
  /** The ids of what this customer has bought. */
  bought: string[]
}

export function Shop({ lang, bought }: ShopProps) {
  const [isRecent, setRecent] = useState(true)
  const [outcome, setOutcome] = useState<Outcome>()
  const words = WORDS[lang]
  const messages: Partial<Messages> = { pageHeading: words.own }

  return (
    <main style={{ fontFamily: 'system-ui', maxWidth: '64rem', margin: 'auto' }}>
      <h1>{words.heading}</h1>
      <p>
        <label>
          <input type="checkbox" checked={isRecent} onChange={({ target }) => setRecent(target.checked)} />{' '}
          {words.recent}
        </label>
      </p>
      <Onboarding
        model="/icebreaker.model"
        favourites={false}
        pages={1}
        pageSize={12}
        where={isRecent ? { year: { $gte: 2000 } } : undefined}
        answers={{ like: bought }}
        messages={messages}
        // Here a shop would save `detail.answers` with the account.
        onicebreaker-complete={({ detail }) => setOutcome(detail)}
      />
      <p>
        <output>{outcome?.predictions[0] && `${words.first} ${outcome.predictions[0].title}`}</output>
      </p>
    </main>
  )
}
