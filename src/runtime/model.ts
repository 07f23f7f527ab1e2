import { checkRequest, checkValue } from '../common/check'
import { once } from '../common/once'
import { listed, quoted } from '../common/wording'
import type { CountedItem } from '../contract/data'
import type { Answers } from '../contract/predictions'
import { type Model, type ModelInfo, NEXT, PREDICT, SEARCH, SEARCH_TEXT } from '../contract/runtime'
import { type Answer, withAnswers } from '../model/answers'
import { attributesOf } from '../model/catalogue/attributes'
import { scoreBlend } from '../model/predictors/blend/score'
import { describePredictions, recommend } from '../model/predictors/recommend'
import type { Scorer } from '../model/predictors/predictor'
import { searchEntry, searchTitles } from '../model/search/title-search'
import { adaptiveQuestion } from '../interview/methods/adaptive-question'
import { turnAfter } from '../interview/methods/turn'
import type { ModelContents } from '../model/file/contents'

export function infoOf(
  { name, items, opening, words, simulated }: ModelContents,
  checksum: string,
): ModelInfo {
  return {
    name,
    checksum,
    itemCount: items.length,
    attributes: attributesOf({ items }),
    pageSize: opening.length,
    words,
    simulated,
  }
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

/** Turns ids into indices and back, around the functions that the app itself asks and scores with. */
export function modelOf(contents: ModelContents, checksum: string): Model {
  const { items, blend, banned, filtered, opening } = contents
  const places = new Map(items.map(({ id }, place) => [id.normalize(), place]))
  const offered = new Uint8Array(items.length).fill(1)
  for (const place of [...banned, ...filtered]) offered[place] = 0
  const scorer: Scorer = (answers, adventure = 0) => scoreBlend(blend, answers, adventure)
  const searchable = once(() => {
    const hidden = new Set(banned)
    const shown = blend.byPopularity.filter((place) => !hidden.has(place))
    return Array.from(shown, (place) => ({ ...searchEntry(items[place]), place }))
  })

  /** A copy, so that a caller may change it. */
  function itemAt(place: number): CountedItem {
    const item = items[place]
    return {
      ...item,
      genres: [...item.genres],
      ...(item.otherTitles && { otherTitles: [...item.otherTitles] }),
    }
  }

  function personOf({ ban = [], ...groups }: Answers & { ban?: string[] }) {
    const unknown = new Set<string>()
    const placeOf = (id: string): number[] => {
      const place = places.get(id)
      if (place === undefined) unknown.add(id)
      return place === undefined ? [] : [place]
    }
    const answers = withAnswers(groups).answers.flatMap(({ item: id, response }) =>
      placeOf(id).map((item): Answer => ({ item, response })),
    )
    const allowed = offered.slice()
    for (const place of ban.flatMap(placeOf)) allowed[place] = 0
    return { answers, allowed, warnings: unknownWarnings([...unknown]) }
  }

  return {
    info: infoOf(contents, checksum),

    next(request = {}) {
      const { count, opening: opens, ...given } = checkRequest(NEXT, request)
      const { answers, allowed, warnings } = personOf(given)
      const first =
        opens && answers.length === 0 ? opening.filter((place) => allowed[place]).slice(0, count) : []
      for (const place of first) allowed[place] = 0
      const turn = turnAfter(answers, allowed, count - first.length)
      return { items: [...first, ...(turn ? adaptiveQuestion(blend, turn) : [])].map(itemAt), warnings }
    },

    recommend(request = {}) {
      const { top, adventure, ...given } = checkRequest(PREDICT, request)
      const { answers, allowed, warnings } = personOf(given)
      const { predictions } = recommend(scorer, answers, { top, adventure, allowed })
      return { items: describePredictions(predictions, answers, itemAt), warnings }
    },

    search(text, options = {}) {
      const [query, { limit }] = [checkValue(SEARCH_TEXT, text, 'text'), checkRequest(SEARCH, options)]
      const found = searchTitles(searchable(), query, limit)
      return { items: found.map(({ place, match }) => ({ ...itemAt(place), match })) }
    },
  }
}
