import { basename } from 'node:path'
import { invalidOption, messageOf } from '../common/errors'
import { excerpt } from '../common/wording'
import { withPlan } from '../compare/shipping/given-plan'
import type { ModelSettings } from '../contract/model-export'
import { readText } from '../data/tables/text'

/** A comparison's lists of ids are all that can make it large. */
const MOST_BYTES = 64 * 2 ** 20

async function jsonIn(path: string): Promise<unknown> {
  const text = await readText(path, MOST_BYTES)
  try {
    return JSON.parse(text)
  } catch (error) {
    throw invalidOption(
      `${basename(path)} is not JSON (${excerpt(messageOf(error), 100)}). For a plan, save what compare gives with --format json.`,
      'plan',
    )
  }
}

/** An export's settings, over those of its plan: a comparison or an `info.plan`, or the path of either as JSON. */
export async function planned<Given extends ModelSettings>(plan: unknown, given: Given) {
  if (plan === undefined) return { settings: given, minRatings: undefined, warnings: [] }
  if (plan === '') throw invalidOption('The path of the plan is empty.', 'plan')
  if (typeof plan !== 'string') return withPlan(plan, 'The plan', given)
  return withPlan(await jsonIn(plan), basename(plan), given)
}
