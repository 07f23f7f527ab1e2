import { checkRequest, checkValue } from '../common/check'
import { once } from '../common/once'
import { listed, quoted } from '../common/wording'
import type { Where } from '../contract/attributes'
import type { CountedItem } from '../contract/data'
import type { Answers } from '../contract/predictions'
import { type Model, type ModelInfo, NEXT, PREDICT, SEARCH, SEARCH_TEXT } from '../contract/runtime'
import { adaptiveQuestion } from '../interview/methods/adaptive-question'
import { turnAfter } from '../interview/methods/turn'
import { both, maskOf, maskWithout } from '../math/masks'
import { type Answer, withAnswers } from '../model/answers'
import { withAttributes } from '../model/catalogue/attributes'
import { matcherOf } from '../model/catalogue/where'
import type { ModelContents } from '../model/file/contents'
import { boundedCache } from '../model/predictors/blend/cache'
import type { Scorer } from '../model/predictors/predictor'
import { byFame } from '../model/predictors/ranking/model'
import { scoreRanking } from '../model/predictors/ranking/score'
import { describePredictions, recommend } from '../model/predictors/recommend'
import { searchOf } from '../model/search'

export function infoOf(contents: ModelContents, checksum: string): ModelInfo {
  const { name, items, opening, words, simulated } = contents
  const attributes = contents.attributes.map((attribute) => ({ ...attribute }))
  return { name, checksum, itemCount: items.length, attributes, pageSize: opening.length, words, simulated }
}

function unknownWarnings(ids: string[]): string[] {
  if (ids.length === 0) return []
  const names = listed(ids.map(quoted))
  return [
    ids.length === 1
      ? `Unknown id ${names}: it is not in the model, and was ignored.`
      : `Unknown ids ${names}: they are not in the model, and were ignored.`,
  ]
}

/** A shop has a few filters, such as one for each region, and sends them again and again. */
const cachedOffers = boundedCache<Uint8Array>(32)

interface Request extends Answers {
  ban?: string[]
  only?: string[]
  where?: Where
  newItems?: number
}

/** Turns ids into indices and back, around the functions that the app itself asks and scores with. */
export function modelOf(contents: ModelContents, checksum: string): Model {
  const { items, attributes, model, banned, filtered, underMinimum, opening } = contents
  const places = new Map(items.map(({ id }, place) => [id.normalize(), place]))
  const offered = maskWithout(items.length, [...banned, ...filtered])
  const isNew = maskWithout(items.length, model.rated)
  for (const place of underMinimum) isNew[place] = 1
  const scorer: Scorer = (answers, adventure = 0) => scoreRanking(model, answers, adventure)
  const search = once(() => {
    const hidden = new Set(banned)
    const famous = byFame(
      model,
      items.map(({ ratings }) => ratings),
    )
    return searchOf(
      contents,
      famous.filter((place) => !hidden.has(place)),
    )
  })

  /** A copy, so that a caller may change it. */
  function itemAt(place: number): CountedItem {
    const item = withAttributes(items[place], attributes)
    return {
      ...item,
      genres: [...item.genres],
      ...(item.otherTitles && { otherTitles: [...item.otherTitles] }),
    }
  }

  function offeredWithin(where?: Where): Uint8Array {
    if (!where) return offered
    const matches = matcherOf(where, attributes)
    return cachedOffers(offered, JSON.stringify(where), () =>
      offered.map((is, place) => is && +matches(items[place])),
    )
  }

  function personOf({ ban = [], only, where, newItems, ...groups }: Request) {
    const unknown = new Set<string>()
    const placeOf = (id: string): number[] => {
      const place = places.get(id)
      if (place === undefined) unknown.add(id)
      return place === undefined ? [] : [place]
    }
    const answers = withAnswers(groups).answers.flatMap(({ item: id, response }) =>
      placeOf(id).map((item): Answer => ({ item, response })),
    )
    const within = offeredWithin(where)
    const allowed = only ? both(within, maskOf(items.length, only.flatMap(placeOf))) : within.slice()
    for (const place of ban.flatMap(placeOf)) allowed[place] = 0
    const reserved = newItems ? { count: newItems, items: isNew } : undefined
    return { answers, allowed, reserved, warnings: unknownWarnings([...unknown]) }
  }

  return {
    info: infoOf(contents, checksum),

    next(request = {}) {
      const { count, opening: opens, ...given } = checkRequest(NEXT, request)
      const { answers, allowed, reserved, warnings } = personOf(given)
      const turn = turnAfter(answers, allowed, count)
      const first = opens && answers.length === 0 ? opening : []
      return {
        items: (turn ? adaptiveQuestion(model, { ...turn, reserved }, first) : []).map(itemAt),
        warnings,
      }
    },

    recommend(request = {}) {
      const { top, adventure, ...given } = checkRequest(PREDICT, request)
      const { answers, allowed, reserved, warnings } = personOf(given)
      const { predictions } = recommend(scorer, answers, { top, adventure, allowed, reserved })
      return { items: describePredictions(predictions, answers, itemAt), warnings }
    },

    search(text, options = {}) {
      const query = checkValue(SEARCH_TEXT, text, 'text')
      const { limit, where, only, ban } = checkRequest(SEARCH, options)
      const [matches, shelf, hidden] = [
        matcherOf(where ?? {}, attributes),
        only && new Set(only),
        new Set(ban),
      ]
      const passes = (place: number) => {
        const id = items[place].id.normalize()
        return shelf?.has(id) !== false && !hidden.has(id) && matches(items[place])
      }
      const found = search()(query, limit, where || only || ban ? passes : undefined)
      return { items: found.map(({ index, match }) => ({ ...itemAt(index), match })) }
    },
  }
}
