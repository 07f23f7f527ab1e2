import { effectScope, nextTick, watch } from 'vue'
import { type Attributes, settingsOf } from '../../renderer/element/attributes'
import { useInterview } from '../../renderer/element/interview'
import type { Place } from '../../renderer/element/place'
import { sourceOf } from '../../renderer/element/source'
import { stepsWith } from '../../renderer/element/steps'
import type { SessionAction } from '../../src/contract/interview'
import type { Model } from '../../src/runtime'

/** The element's interview without its screens. Another with the same `memory` is the same page after a reload. */
export async function elementInterview(model: Model, attributes: Attributes, memory: { place?: Place } = {}) {
  const settings = settingsOf(attributes)
  const given = { source: sourceOf(model), steps: stepsWith(model.info.plan, settings.plan), settings }
  let fail!: (error: unknown) => void
  const failed = new Promise<never>((_, reject) => (fail = reject))
  const running = effectScope().run(() =>
    useInterview(
      given,
      { recall: () => memory.place, keep: (place) => (memory.place = place) },
      { fail, succeed() {} },
    ),
  )!
  async function settled() {
    await nextTick()
    if (running.isBusy.value)
      await Promise.race([failed, new Promise((done) => watch(running.isBusy, done, { once: true }))])
  }
  await settled()
  return {
    ...running,
    act: (action: SessionAction) => (running.act(action), settled()),
    search: (text: string) => Promise.race([failed, running.search(text)]),
  }
}
